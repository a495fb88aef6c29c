// The usual mathematical functions. Each works component by component.
import { Fn, toFn, type FnLike } from './fn'
import { dotProduct, elementwise } from './operations'
import * as special from './special'

function fromMath(name: keyof Math & string, ...args: FnLike[]): Fn {
  return new Fn(
    elementwise(`fn.${name}`, (parts) => `Math.${name}(${parts.join(', ')})`),
    args.map((arg) => toFn(arg, `An argument of fn.${name}`)),
  )
}

function fromSpecial(name: 'erf' | 'erfc', a: FnLike): Fn {
  return new Fn(
    elementwise(`fn.${name}`, ([part], code) => `${code.capture(special[name])}(${part})`),
    [a],
  )
}

export const sin = (a: FnLike): Fn => fromMath('sin', a)
export const cos = (a: FnLike): Fn => fromMath('cos', a)
export const tan = (a: FnLike): Fn => fromMath('tan', a)
export const asin = (a: FnLike): Fn => fromMath('asin', a)
export const acos = (a: FnLike): Fn => fromMath('acos', a)
export const atan = (a: FnLike): Fn => fromMath('atan', a)
/** The angle of the point (x, y), from -pi to pi. */
export const atan2 = (y: FnLike, x: FnLike): Fn => fromMath('atan2', y, x)
export const sinh = (a: FnLike): Fn => fromMath('sinh', a)
export const cosh = (a: FnLike): Fn => fromMath('cosh', a)
export const tanh = (a: FnLike): Fn => fromMath('tanh', a)
export const asinh = (a: FnLike): Fn => fromMath('asinh', a)
export const acosh = (a: FnLike): Fn => fromMath('acosh', a)
export const atanh = (a: FnLike): Fn => fromMath('atanh', a)
export const exp = (a: FnLike): Fn => fromMath('exp', a)
/** The natural logarithm. */
export const log = (a: FnLike): Fn => fromMath('log', a)
export const log2 = (a: FnLike): Fn => fromMath('log2', a)
export const log10 = (a: FnLike): Fn => fromMath('log10', a)
export const sqrt = (a: FnLike): Fn => fromMath('sqrt', a)
export const abs = (a: FnLike): Fn => fromMath('abs', a)
/** -1, 0 or 1. */
export const sign = (a: FnLike): Fn => fromMath('sign', a)
export const floor = (a: FnLike): Fn => fromMath('floor', a)
export const ceil = (a: FnLike): Fn => fromMath('ceil', a)
/** The error function. */
export const erf = (a: FnLike): Fn => fromSpecial('erf', a)
/** 1 - erf, accurate also where it is tiny. */
export const erfc = (a: FnLike): Fn => fromSpecial('erfc', a)
export const pow = (base: FnLike, exponent: FnLike): Fn => toFn(base).pow(exponent)
export const min = (a: FnLike, b: FnLike, ...more: FnLike[]): Fn => fromMath('min', a, b, ...more)
export const max = (a: FnLike, b: FnLike, ...more: FnLike[]): Fn => fromMath('max', a, b, ...more)
/** The scalar product. */
export const dot = (a: FnLike, b: FnLike): Fn => new Fn(dotProduct, [a, b])
/** The length of a vector. */
export const norm = (a: FnLike): Fn => sqrt(dot(a, a))
