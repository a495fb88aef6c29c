// Scripts run without a type check, so every argument is checked where it enters.
import { ModelError } from './errors'
import { formatValue } from './format'

export function wrongValue(name: string, expected: string, value: unknown): ModelError {
  return new ModelError(`${name} must be ${expected}, but is ${formatValue(value)}.`)
}

export function checkInteger(name: string, value: unknown, min: number, max = Infinity): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value
  throw wrongValue(name, `a whole number ${max < Infinity ? `from ${min} to ${max}` : `of at least ${min}`}`, value)
}

export function checkPositive(name: string, value: unknown): number {
  if (typeof value === 'number' && value > 0 && value < Infinity) return value
  throw wrongValue(name, 'a positive number', value)
}

export function checkType(name: string, value: unknown, type: 'boolean' | 'string' | 'function'): void {
  if (typeof value !== type) throw wrongValue(name, type === 'boolean' ? 'true or false' : `a ${type}`, value)
}

export function checkPath(path: unknown): string {
  if (typeof path === 'string' && path !== '') return path
  throw wrongValue('The path', 'the name of a file', path)
}

export function checkInstance<Instance>(
  name: string,
  value: unknown,
  type: abstract new (...args: never[]) => Instance,
  expected: string,
): Instance {
  if (value instanceof type) return value
  throw wrongValue(name, expected, value)
}

/** An array or typed array of finite numbers, of one of the given lengths. */
export function checkNumbers(name: string, value: unknown, lengths: readonly number[]): number[] {
  const items: unknown[] = isList(value) ? Array.from(value) : []
  if (lengths.includes(items.length) && items.every(Number.isFinite)) return items as number[]
  throw wrongValue(name, `an array of ${lengths.join(' or ')} finite numbers`, value)
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value)
}

export function isPlainObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value))
}

export function checkTimeStep(dt: unknown): number {
  if (typeof dt === 'number' && dt >= 0 && dt < Infinity) return dt
  throw wrongValue('The time step', 'a finite number, zero or positive, such as what maxDt() gives', dt)
}
