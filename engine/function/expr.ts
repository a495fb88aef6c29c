import { wrongValue } from '../support/checks'
import { ModelError } from '../support/errors'
import { counted } from '../support/format'
import { unknownName } from '../support/names'
import { Fn, toFn, type FnLike } from './fn'
import * as library from './library'
import { component } from './operations'
import { parse, type Syntax } from './syntax'

const BINARY = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '/': 'div',
  '^': 'pow',
  '**': 'pow',
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
  '==': 'eq',
  '===': 'eq',
  '!=': 'ne',
  '!==': 'ne',
  '&&': 'and',
  '||': 'or',
} as const

const axis = (name: string, index: number): Fn => new Fn(component(index, `'${name}'`), [library.coord()])
const NAMES: Record<string, () => FnLike> = {
  x: () => axis('x', 0),
  y: () => axis('y', 1),
  z: () => axis('z', 2),
  pi: () => Math.PI,
}
const FUNCTIONS = library as unknown as Record<string, (...args: FnLike[]) => Fn>
/** The least and the most arguments, where those differ. */
const ARITY: Record<string, number[]> = { min: [2, Infinity], max: [2, Infinity], map: [2, 3], polygon: [1, 2] }
/** Stands for the value of one `${...}`. */
const PLACEHOLDER = /\$part(\d+)/
const MAX_LENGTH = 100_000
const MAX_DEPTH = 500
const TOO_DEEP = `It is nested too deeply: the limit is ${MAX_DEPTH} levels, or terms in a row. Build it from parts.`

/**
 * Infix notation: fn.expr`${eta0} * exp(-${b} * ${T}) + x^2`.
 *
 * Knows x, y, z, pi, every function in `fn`, + - * / ^, comparisons, && || !, `a ? b : c`, vectors `[a, b]` and
 * components `${v}[0]`. As in mathematics, -x^2 is -(x^2).
 */
export function expr(text: TemplateStringsArray | string, ...parts: FnLike[]): Fn {
  const pieces = typeof text === 'string' ? [text] : text
  if (!Array.isArray(pieces)) throw wrongValue('The formula', 'a template, as in fn.expr`2 * x`', text)
  const source = pieces.reduce((joined, piece, index) => `${joined} $part${index - 1} ${piece}`)
  try {
    if (source.length > MAX_LENGTH) {
      throw new ModelError(
        `It has ${counted(source.length, 'character')}; the limit is ${counted(MAX_LENGTH, 'character')}. Build it from parts.`,
      )
    }
    return toFn(build(parse(source), parts, 0))
  } catch (error) {
    const reason = error instanceof RangeError ? TOO_DEEP : reasonOf(error as Error, source)
    throw new ModelError(`In fn.expr\`${excerpt(pieces.join('${…}'), 0, 200)}\`: ${reason}`)
  }
}

function excerpt(text: string, start: number, length: number): string {
  return text.slice(start, start + length) + (text.length > start + length ? '…' : '')
}

function reasonOf(error: Error & { description?: string; index?: number }, source: string): string {
  if (error.description === undefined) return error.message
  const rest = source.slice(error.index).replace(new RegExp(` ?${PLACEHOLDER.source} ?`, 'g'), '$${…}')
  return `${error.description} ${rest ? `at "${excerpt(rest, 0, 20)}"` : 'at the end'}.`
}

/** Numbers and arrays stay as they are, since functions such as `conditional` and `polygon` look inside them. */
function build(syntax: Syntax, parts: readonly FnLike[], depth: number): FnLike {
  if (depth > MAX_DEPTH) throw new ModelError(TOO_DEEP)
  const value = (child: unknown): FnLike => {
    if (!child) throw new ModelError('A value is missing between two commas.')
    return build(child as Syntax, parts, depth + 1)
  }
  switch (syntax.type) {
    case 'Literal':
      if (typeof syntax.value === 'string') throw new ModelError(`${syntax.raw} is text. Leave the quotes out.`)
      return syntax.value as number | boolean
    case 'Identifier':
      return lookUp(syntax.name, parts)
    case 'ArrayExpression':
      return syntax.elements.map(value)
    case 'UnaryExpression': {
      const operand = value(syntax.argument)
      if (syntax.operator === '!') return toFn(operand).not()
      if (syntax.operator === '+') return operand
      return typeof operand === 'number' ? -operand : toFn(operand).neg()
    }
    case 'BinaryExpression':
      if (isComparison(syntax) && isComparison(syntax.left as Syntax)) {
        throw new ModelError('Comparisons do not chain. Write a < b && b < c.')
      }
      return toFn(value(syntax.left))[BINARY[syntax.operator as keyof typeof BINARY]](value(syntax.right))
    case 'ConditionalExpression':
      return library.conditional([
        [value(syntax.test), value(syntax.consequent)],
        [true, value(syntax.alternate)],
      ])
    case 'MemberExpression':
      if (!syntax.computed) throw new ModelError('A dot has no meaning here. Write sin(x), ${v}[0] or ${v.gradient}.')
      return toFn(value(syntax.object)).at(value(syntax.property) as number)
    case 'CallExpression':
      return call(syntax.callee as Syntax, syntax.arguments.map(value))
    default:
      throw new ModelError('This is not one formula. Write * for every product, and [a, b] for a vector.')
  }
}

function isComparison(syntax: Syntax): boolean {
  return syntax.type === 'BinaryExpression' && /^[<>]/.test(syntax.operator)
}

function lookUp(name: string, parts: readonly FnLike[]): FnLike {
  const placeholder = PLACEHOLDER.exec(name)
  if (placeholder) return parts[Number(placeholder[1])]
  if (Object.hasOwn(NAMES, name)) return NAMES[name]()
  const { message } = unknownName('name', name, Object.keys(NAMES))
  throw new ModelError(`${message} Write a variable of the script as \${${name}}.`)
}

function call(callee: Syntax, args: FnLike[]): Fn {
  if (callee.type !== 'Identifier' || PLACEHOLDER.test(callee.name) || Object.hasOwn(NAMES, callee.name)) {
    throw new ModelError('Only a bare name such as sin can be called. Write * for every product.')
  }
  const { name } = callee
  if (!Object.hasOwn(FUNCTIONS, name)) throw unknownName('function', name, Object.keys(FUNCTIONS))
  const [least, most = least] = ARITY[name] ?? [FUNCTIONS[name].length]
  if (args.length < least || args.length > most) {
    throw new ModelError(`${name} takes ${counted(least, 'argument')}, but got ${args.length}.`)
  }
  return FUNCTIONS[name](...args)
}
