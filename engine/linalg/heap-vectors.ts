// Long vectors in the heap, worked on by all threads.
import { withArena, type Arena } from '../compute/heap'
import { parallel, type Work } from '../compute/threads'

/** Short enough to stay in the first-level cache while other vectors stream past. */
const PIECE = 2048

export function entriesOf({ length }: { length: number }): Work {
  return { count: length, piece: 4 * PIECE }
}

export function zero(vector: Float64Array): void {
  parallel('zero', { count: vector.length, piece: 16 * PIECE }, vector)
}

/** out = a x + b y. It may be one of the two. */
export function combine(out: Float64Array, a: number, x: Float64Array, b = 0, y = x): void {
  parallel('combine', entriesOf(out), out, a, x, b, y)
}

/** 1 / values or 1 / sqrt(values), in place. */
export function invertEntries(values: Float64Array, root: boolean): Float64Array {
  parallel('reciprocals', entriesOf(values), values, values, root)
  return values
}

function addressesOf(arena: Arena, vectors: readonly Float64Array[]): Int32Array {
  return arena.copyInts(vectors.map(({ byteOffset }) => byteOffset))
}

/** Runs a job that leaves `count` sums for each piece, and adds those up. */
function summed(
  length: number,
  count: number,
  job: (work: Work, sums: Float64Array, piece: number, arena: Arena) => void,
): number[] {
  return withArena((arena) => {
    const piece = PIECE * Math.ceil(length / (PIECE * 0x4000) || 1)
    const sums = arena.unsetFloats(Math.ceil(length / piece) * count)
    job({ count: length, piece, scratch: 16 * piece }, sums, piece, arena)
    const totals = Array<number>(count).fill(0)
    for (let at = 0; at < sums.length; at++) totals[at % count] += sums[at]
    return totals
  })
}

/** For each of up to two lefts, and then each of the rights, the sum of left scaling^2 right. */
export function dots(
  lefts: readonly Float64Array[],
  rights: readonly Float64Array[],
  scaling?: Float64Array,
): number[] {
  return summed(lefts[0].length, lefts.length * rights.length, (work, sums, piece, arena) =>
    parallel(
      'dots',
      work,
      sums,
      piece,
      scaling,
      addressesOf(arena, lefts),
      lefts.length,
      addressesOf(arena, rights),
      rights.length,
    ),
  )
}

export function dot(a: Float64Array, b: Float64Array): number {
  return dots([a], [b])[0]
}

/** |a scaling| */
export function scaledNorm(a: Float64Array, scaling: Float64Array): number {
  return Math.sqrt(dots([a], [a], scaling)[0])
}

/** |a / scaling| */
export function unscaledNorm(a: Float64Array, scaling: Float64Array): number {
  return Math.sqrt(
    summed(a.length, 1, (work, sums, piece) => parallel('unscaledSquares', work, sums, piece, a, scaling))[0],
  )
}

/** target += the sum of factors[k] others[k] */
export function addCombination(
  target: Float64Array,
  factors: readonly number[],
  others: readonly Float64Array[],
): void {
  withArena((arena) => {
    const work = { count: target.length, piece: PIECE }
    parallel('addCombination', work, target, arena.copyFloats(factors), addressesOf(arena, others), factors.length)
  })
}
