// Everything in `fn` that `fn.expr` can call.
import { checkNumbers, wrongValue } from '../support/checks'
import { formatNumber } from '../support/format'
import { Constant, Fn, toFn, type FnLike } from './fn'
import { geometry, keyMatch, requirement, selection } from './operations'
import { insidePolygon } from './special'
import * as tensors from './tensors'

export * from './maths'

/** The position: [x, y] or [x, y, z]. */
export function coord(): Fn {
  return new Fn(geometry('coords'))
}

/** The outward unit normal, in a surface integral or a Neumann flux. */
export function normal(): Fn {
  return new Fn(geometry('normals'))
}

/** A value that may be changed between solves, through `.value`. */
export function constant(value: number | readonly number[]): Constant {
  return new Constant(value)
}

type Clause = readonly [condition: FnLike, value: FnLike]

function firstOf(owner: string, clauses: readonly Clause[], otherwise: FnLike): Fn {
  return clauses.reduceRight((rest, clause) => new Fn(selection(owner), [...clause, rest]), toFn(otherwise))
}

/** The value of the first clause whose condition holds. A point where none holds is an error: end with `[true, value]`. */
export function conditional(clauses: readonly (readonly [condition: FnLike, value: FnLike])[]): Fn {
  const owner = 'fn.conditional'
  if (!Array.isArray(clauses) || clauses.length === 0 || !clauses.every((c) => Array.isArray(c) && c.length === 2)) {
    throw wrongValue(`The argument of ${owner}`, 'an array of [condition, value] pairs', clauses)
  }
  const none = (_: number, where: string): string =>
    `No clause of ${owner} holds at ${where}. Add [true, value] as the last clause.`
  const [condition, value] = clauses[clauses.length - 1] as Clause
  return firstOf(owner, clauses.slice(0, -1), new Fn(requirement(owner, none), [condition, value, 0]))
}

/** The entry of `mapping` for the value of `key`. A key with no entry is an error, unless `otherwise` is given. */
export function map(key: FnLike, mapping: Record<number, FnLike>, otherwise?: FnLike): Fn {
  const owner = 'fn.map'
  const entries = typeof mapping === 'object' && mapping !== null ? Object.entries(mapping) : []
  if (entries.length === 0 || entries.some(([name]) => !Number.isFinite(Number(name)))) {
    throw wrongValue(`The mapping of ${owner}`, 'an object with numbers for keys, such as { 0: 1, 1: 100 }', mapping)
  }
  const selector = toFn(key, `The key of ${owner}`)
  const clauses = entries.map(([name, value]): Clause => [new Fn(keyMatch(Number(name)), [selector]), value])
  if (otherwise !== undefined) return firstOf(owner, clauses, otherwise)
  const missing = (found: number, where: string): string =>
    `${owner} has no entry for the key ${formatNumber(found)}, met at ${where}. ` +
    `Its keys are ${entries.map(([name]) => name).join(', ')}. Add an entry, or a default as the third argument.`
  return firstOf(
    owner,
    clauses.slice(0, -1),
    new Fn(requirement(owner, missing), [...clauses[clauses.length - 1], selector]),
  )
}

/**
 * True inside the polygon and on its edge. In 3D it extends along z.
 * @param position tested in place of (x, y), to move the polygon or to lay it in another plane
 */
export function polygon(vertices: readonly (readonly number[])[], position: FnLike = coord()): Fn {
  if (!Array.isArray(vertices) || vertices.length < 3) {
    throw wrongValue('The vertices of fn.polygon', 'an array of at least 3 points', vertices)
  }
  const flat = Float64Array.from(
    vertices.flatMap((vertex, i) => checkNumbers(`Vertex ${i} of fn.polygon`, vertex, [2])),
  )
  return new Fn(
    {
      size: ([size]) =>
        size === 2 || size === 3 ? 1 : `fn.polygon needs a position of 2 or 3 components, but got ${size}.`,
      emit: ([[x, y]], code) => [`${code.capture(insidePolygon)}(${code.capture(flat)}, ${x}, ${y})`],
    },
    [position],
  )
}

/** The symmetric part of a full tensor, such as a gradient: [xx, yy, xy] or [xx, yy, zz, xy, xz, yz]. */
export function symmetric(tensor: FnLike): Fn {
  return new Fn(tensors.symmetric, [tensor])
}

/** The antisymmetric part of a full tensor, as a full tensor: [0, xy, -xy, 0] in 2D. */
export function antisymmetric(tensor: FnLike): Fn {
  return new Fn(tensors.antisymmetric, [tensor])
}

/** The sum of the diagonal of a symmetric tensor. */
export function trace(tensor: FnLike): Fn {
  return new Fn(tensors.trace, [tensor])
}

/** A symmetric tensor less the mean of its diagonal. */
export function deviatoric(tensor: FnLike): Fn {
  return new Fn(tensors.deviatoric, [tensor])
}

/** sqrt(t:t / 2) of a symmetric tensor. */
export function secondInvariant(tensor: FnLike): Fn {
  return new Fn(tensors.secondInvariant, [tensor])
}
