import { Channel, warnings } from '../support/channel'
import { checkPositive, checkType, wrongValue } from '../support/checks'
import { ModelError } from '../support/errors'
import { checkOptions } from '../support/names'
import {
  objection,
  parseValue,
  showValue,
  type Parameter,
  type ParameterValue,
  type ParameterValues,
} from './parameter'

export interface ParamOptions {
  /** Shown under the control. */
  description?: string
  /** Shown beside the value. Nothing is converted. */
  unit?: string
}

export interface NumberParamOptions extends ParamOptions {
  /** A value beyond `min` or `max` is an error. With both, the control is a slider. */
  min?: number
  max?: number
  /** The slider's step. Any value in range may still be typed. */
  step?: number
  /** Only positive values, on a logarithmic slider. */
  log?: boolean
  /** Only whole numbers. */
  integer?: boolean
}

export interface ChoiceParamOptions<Choice> extends ParamOptions {
  /** The only values allowed. */
  choices: readonly Choice[]
}

/** @internal Each parameter, when it is first declared. */
export const declaredParameters = new Channel<Parameter>()

const declared = new Map<string, Parameter>()
let stored = new Map<string, ParameterValue>()
let typed = new Map<string, string>()

/**
 * @internal Sets the values of a run. Stored ones, from a project or the controls, may be older than the script, so
 * one that no longer fits gives way to the default. Typed ones, from the command line, win and must fit.
 */
export function setParameters(storedValues: ParameterValues = {}, typedValues: Record<string, string> = {}): void {
  declared.clear()
  stored = new Map(Object.entries(storedValues))
  typed = new Map(Object.entries(typedValues))
}

/** @internal */
export function declaredNames(): string[] {
  return [...declared.keys()]
}

/** @internal */
export function declaredValues(): ParameterValues {
  return Object.fromEntries(Array.from(declared, ([name, { value }]) => [name, value]))
}

/**
 * A value that can be changed without editing the script: by a control in the workbench, or by
 * `diapir run --set name=value`. Returns the value for this run.
 *
 * @example const Ra = param('Ra', 1e4, { min: 1e3, max: 1e7, log: true })
 */
export function param<const Choice extends number | string>(
  name: string,
  initial: NoInfer<Choice>,
  options: ChoiceParamOptions<Choice>,
): Choice
export function param(name: string, initial: number, options?: NumberParamOptions): number
export function param(name: string, initial: boolean, options?: ParamOptions): boolean
export function param(name: string, initial: string, options?: ParamOptions): string
export function param(name: string, initial: ParameterValue, options: Declaration = {}): ParameterValue {
  const parameter = checkDeclaration(name, initial, options)
  const earlier = declared.get(name)
  if (earlier) {
    if (earlier.initial === initial && !objection(parameter, earlier.value)) return earlier.value
    throw new ModelError(
      `The parameter '${name}' was declared before, with another default or range. Declare it once, or rename one.`,
    )
  }
  parameter.value = chosenValue(parameter)
  declared.set(name, parameter)
  declaredParameters.emit(parameter)
  return parameter.value
}

type Declaration = NumberParamOptions & Partial<ChoiceParamOptions<number | string>>

/** @internal */
export function checkDeclaration(name: string, initial: ParameterValue, options: Declaration): Parameter {
  if (typeof name !== 'string' || !/^[^=\s]([^=\n]*[^=\s])?$/.test(name) || name === '__proto__') {
    throw wrongValue("A parameter's name", "text with no '=' in it and no space around it", name)
  }
  if (!['number', 'boolean', 'string'].includes(typeof initial)) {
    throw wrongValue(`The default of ${name}`, 'a number, true, false or text', initial)
  }
  const numeric = typeof initial === 'number' && !options?.choices
  const forKind = numeric ? (['min', 'max', 'step', 'log', 'integer'] as const) : []
  checkOptions(`param('${name}')`, options, [...forKind, 'choices', 'unit', 'description'])
  const { min, max, step, log = false, integer = false, choices, unit = '', description = '' } = options
  for (const [end, value] of Object.entries({ min, max })) {
    if (value !== undefined && !Number.isFinite(value)) throw wrongValue(end, 'a finite number', value)
  }
  if (step !== undefined) checkPositive('step', step)
  checkType('log', log, 'boolean')
  checkType('integer', integer, 'boolean')
  checkType('unit', unit, 'string')
  checkType('description', description, 'string')
  if (log && min !== undefined) checkPositive('With log, min', min)
  const ofOneType =
    Array.isArray(choices) &&
    choices.every((choice) => (typeof initial === 'number' ? Number.isFinite(choice) : typeof choice === 'string'))
  if (choices !== undefined && (!ofOneType || typeof initial === 'boolean')) {
    throw wrongValue('choices', 'an array of numbers or of text, like the default', choices)
  }
  const parameter = { ...options, choices: choices && [...choices], name, initial, value: initial }
  const reason = objection(parameter, initial)
  if (reason) throw new ModelError(`The default of ${reason} Change the default, or the options.`)
  return parameter
}

function chosenValue(parameter: Parameter): ParameterValue {
  const { name, initial } = parameter
  const text = typed.get(name)
  const value = text === undefined ? (stored.get(name) ?? initial) : parseValue(parameter, text)
  const reason = objection(parameter, value)
  if (!reason) return value
  if (text !== undefined) throw new ModelError(`In --set ${name}=${text}: ${reason}`)
  warnings.emit(`A value that was set earlier no longer fits: ${reason} The default, ${showValue(initial)}, is used.`)
  return initial
}
