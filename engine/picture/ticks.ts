// Round values along an axis or a colour bar, with labels that stay short at any magnitude.

export interface Tick {
  /** From 0 at the low end to 1 at the high end. */
  fraction: number
  label: string
}

export interface Scale {
  ticks: Tick[]
  /** What turns a label into a value, such as "×10²¹" or "×10⁻³ + 1600". Often empty. */
  note: string
}

/** Whether a range is no wider than rounding error. */
export function isConstant(low: number, high: number): boolean {
  return high - low <= 1e-13 * Math.max(Math.abs(low), Math.abs(high))
}

/** Typeset, as in "−2.5×10²¹". */
export function formatQuantity(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return withMinus(String(value).replace('Infinity', '∞'))
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split('e')
    .map(Number)
  const plain = exponent >= -3 && exponent < Math.max(5, digits)
  return withMinus(plain ? String(Number(value.toPrecision(digits))) : `${mantissa}${timesTenTo(exponent)}`)
}

/** The two ends of a range, with enough digits to tell them apart. */
export function formatRange(low: number, high: number): [string, string] {
  const digits = 4 + Math.max(0, magnitude(Math.max(Math.abs(low), Math.abs(high)) / (high - low)))
  return [formatQuantity(low, Math.min(digits, 16)), formatQuantity(high, Math.min(digits, 16))]
}

/** Ticks at multiples of 1, 2 or 5 times a power of ten, with at most about `intervals` gaps between them. */
export function scaleBetween(low: number, high: number, intervals: number): Scale {
  const span = high - low
  if (isConstant(low, high) || !Number.isFinite(span) || span < 1e-300) return { ticks: [], note: '' }
  const step = roundStep(span / Math.max(intervals, 2))

  // Far from the origin, every label would begin with the same digits.
  const coarse = 10 ** (magnitude(span) + 1)
  const offset = Math.abs(low) > 1e4 * span ? Math.round(low / coarse) * coarse : 0
  const size = magnitude(Math.max(Math.abs(low - offset), Math.abs(high - offset)))
  const exponent = size >= 4 || size < -2 ? 3 * Math.floor(size / 3) : 0
  const decimals = Math.max(0, exponent - magnitude(step))

  const ticks: Tick[] = []
  const slack = 1e-6
  for (let index = Math.ceil((low - offset) / step - slack); index <= (high - offset) / step + slack; index++) {
    const label = withMinus(((index * step) / 10 ** exponent).toFixed(decimals))
    ticks.push({ fraction: (index * step - (low - offset)) / span, label })
  }
  // One tick gives no scale.
  if (ticks.length < 2) return scaleBetween(low, high, Math.max(intervals, 2) + 1)
  const factor = exponent === 0 ? '' : timesTenTo(exponent)
  const shift = offset === 0 ? '' : `${offset < 0 ? '−' : '+'} ${formatQuantity(Math.abs(offset), 15)}`
  return { ticks, note: `${factor} ${shift}`.trim() }
}

/** Ticks at powers of ten; within a decade or two also at 2 and 5 times those, and within less at round values. */
export function logScaleBetween(low: number, high: number, intervals: number): Scale {
  const [from, to] = [Math.log10(low), Math.log10(high)]
  const decades = to - from
  const fractionOf = (value: number): number => (Math.log10(value) - from) / decades
  if (!(decades >= 1)) {
    const { ticks, note } = scaleBetween(low, high, intervals / 1.5)
    return { ticks: ticks.map((tick) => ({ ...tick, fraction: fractionOf(low + tick.fraction * (high - low)) })), note }
  }
  const step = Math.ceil(decades / Math.max(intervals, 2))
  const multiples = decades < 2 ? (intervals >= 4 * decades ? [1, 2, 5] : [1, 3]) : [1]
  const ticks: Tick[] = []
  for (let power = step * Math.floor(from / step); power <= to + 1e-6; power += step) {
    for (const multiple of multiples) {
      const value = multiple * 10 ** power
      const plain = from > -3.5 && to < 4
      const label = plain ? formatQuantity(value) : `${multiple}${timesTenTo(power)}`.replace('1×', '')
      if (Math.abs(fractionOf(value) - 0.5) <= 0.5 + 1e-6) ticks.push({ fraction: fractionOf(value), label })
    }
  }
  return { ticks, note: '' }
}

/** 1, 2 or 5 times a power of ten: the least that is not below `rough`. */
export function roundStep(rough: number): number {
  return 10 ** magnitude(rough) * ([1, 2, 5].find((m) => m * 10 ** magnitude(rough) >= rough * 0.999) ?? 10)
}

/** The power of ten of a value's first digit, forgiving rounding error. */
function magnitude(value: number): number {
  return Math.floor(Math.log10(value) + 1e-9)
}

function timesTenTo(exponent: number): string {
  return `×10${String(exponent).replace(/./g, (character) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(character)] ?? '⁻')}`
}

function withMinus(text: string): string {
  return text.replace('-', '−')
}
