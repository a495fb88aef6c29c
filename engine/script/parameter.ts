// A parameter as plain data, and the values that it takes. Shared by the script, the command line and the window.
import { formatNumber, formatValue } from '../support/format'

export type ParameterValue = number | boolean | string

/** Values by name. */
export type ParameterValues = Record<string, ParameterValue>

export interface Parameter {
  name: string
  /** What the script says. Its type is that of every value. */
  initial: ParameterValue
  /** What this run uses. */
  value: ParameterValue
  min?: number
  max?: number
  step?: number
  log?: boolean
  integer?: boolean
  choices?: readonly (number | string)[]
  unit?: string
  description?: string
}

const SWITCH_WORDS = [
  ['false', 'off', 'no', '0'],
  ['true', 'on', 'yes', '1'],
]

/** A number as people type it: 1e5, Fortran's 1.0D+05, or with a typeset minus. NaN for anything else. */
export function parseNumber(text: string): number {
  const plain = text.trim().replaceAll('−', '-')
  return /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i.test(plain) ? Number(plain.replace(/d/i, 'e')) : NaN
}

/** Typed text as a value of the parameter's type. What does not parse stays text, which `objection` refuses. */
export function parseValue({ initial }: Parameter, text: string): ParameterValue {
  if (typeof initial === 'string') return text
  if (typeof initial === 'number') return Number.isNaN(parseNumber(text)) ? text : parseNumber(text)
  const state = SWITCH_WORDS.findIndex((words) => words.includes(text.trim().toLowerCase()))
  return state < 0 ? text : state === 1
}

/** Why the parameter cannot take the value, if it cannot. */
export function objection(parameter: Parameter, value: unknown): string | undefined {
  if (accepts(parameter, value)) return undefined
  const given = typeof value === 'number' ? showValue(value) : formatValue(value)
  return `${parameter.name} must be ${expectation(parameter)}, but is ${given}.`
}

/** Short, but with every digit. */
export function showValue(value: ParameterValue): string {
  if (typeof value !== 'number') return String(value)
  const short = formatNumber(value)
  return Number(short) === value ? short : String(value).replace('e+', 'e')
}

function accepts(
  { initial, choices, integer, log, min = -Infinity, max = Infinity }: Parameter,
  value: unknown,
): boolean {
  if (choices) return choices.includes(value as number | string)
  if (typeof value !== typeof initial) return false
  if (typeof value !== 'number') return true
  if (log && value <= 0) return false
  return (integer ? Number.isInteger(value) : Number.isFinite(value)) && value >= min && value <= max
}

function expectation({ initial, choices, integer, log, min, max }: Parameter): string {
  if (choices) return `one of ${choices.map((choice) => formatValue(choice)).join(', ')}`
  if (typeof initial !== 'number') return typeof initial === 'boolean' ? 'true or false' : 'text'
  const kind = `a ${log && min === undefined ? 'positive ' : ''}${integer ? 'whole number' : 'number'}`
  if (min !== undefined && max !== undefined) return `${kind} from ${showValue(min)} to ${showValue(max)}`
  if (min !== undefined) return `${kind} of at least ${showValue(min)}`
  return max === undefined ? kind : `${kind} of at most ${showValue(max)}`
}
