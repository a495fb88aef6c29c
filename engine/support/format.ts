// Values as they appear in messages.

export const AXES = ['x', 'y', 'z'] as const

export function formatNumber(value: number): string {
  const size = Math.abs(value)
  const rounded = Number(value.toPrecision(6))
  return size >= 1e6 || (size > 0 && size < 1e-3) ? rounded.toExponential().replace('e+', 'e') : String(rounded)
}

export function formatPoint(coord: ArrayLike<number>): string {
  return `(${Array.from(coord, formatNumber).join(', ')})`
}

export function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${groupDigits(Number((bytes / 1e9).toPrecision(3)))} GB`
}

/** "1 node", "12,000 nodes". */
export function counted(count: number, noun: string): string {
  return `${groupDigits(count)} ${noun}${count === 1 ? '' : 's'}`
}

// toLocaleString would load ICU, which costs more than a small solve.
function groupDigits(value: number): string {
  return String(value).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','))
}

/** Any value that a script passed by mistake, briefly. */
export function formatValue(value: unknown, depth = 0): string {
  if (typeof value === 'string') return `'${value.length > 300 ? `${value.slice(0, 300)}…` : value}'`
  if (typeof value === 'function') return 'a JavaScript function'
  if (Array.isArray(value)) {
    if (value.length > 6 || depth > 1) return `an array of ${counted(value.length, 'item')}`
    return `[${value.map((item) => formatValue(item, depth + 1)).join(', ')}]`
  }
  if (typeof value !== 'object' || value === null) return String(value)
  const kind = (value.constructor as { name?: string } | undefined)?.name ?? 'Object'
  return kind === 'Object' ? 'an object' : `${/^[AEIO]/.test(kind) ? 'an' : 'a'} ${kind}`
}
