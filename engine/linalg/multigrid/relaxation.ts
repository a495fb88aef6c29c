// The part D of a matrix that a smoother inverts exactly.
import type { Arena } from '../../compute/heap'
import { parallel } from '../../compute/threads'
import { combine, entriesOf, invertEntries } from '../heap-vectors'
import { countingUp, slab, strideOf } from '../numbering'
import type { LevelMatrix, Stencil } from './stencil'

/** x = weight inverse(D) rhs; or with a product, which it may spoil, x += weight inverse(D) (rhs - product). */
export type Relaxation = (x: Float64Array, weight: number, rhs: Float64Array, product?: Float64Array) => void

/** Jacobi's: D is the diagonal. */
export function pointRelaxation(arena: Arena, matrix: LevelMatrix): Relaxation {
  const inverse = invertEntries(matrix.diagonal(arena), false)
  return (x, weight, rhs, product) => {
    parallel('relaxPoints', entriesOf(x), x, product !== undefined, weight, inverse, rhs, product)
    matrix.lattice.spread(x)
  }
}

/** D has the couplings within each line of nodes along one direction. Periodic twins are solved apart, and averaged. */
export function lineRelaxation(arena: Arena, stencil: Stencil, axis: number): Relaxation {
  const { lattice } = stencil
  const { components, nodeRes } = lattice
  const starts = slab(nodeRes, axis, 0)
  const stride = strideOf(nodeRes, axis)
  const length = components * nodeRes[axis]
  const entries = arena.ints(lattice.length)
  for (let line = 0, at = 0; line < starts.length; line++) {
    for (let node = starts[line], end = at + length; at < end; node += stride) {
      for (let i = 0; i < components; i++) entries[at++] = node * components + i
    }
  }
  const band = 2 * components
  const slots = countingUp(components * band).map((at) => {
    const other = Math.floor(at / band) - (at % band)
    if (other < -components) return -1
    const steps = nodeRes.map((_, direction) => (direction === axis && other < 0 ? -1 : 0))
    return stencil.slotOf(steps, (other + components) % components)
  })
  const shares = arena.unsetFloats(lattice.length).fill(1)
  lattice.collect(shares)
  lattice.spread(shares, Infinity)
  invertEntries(shares, false)

  const factors = arena.floats(lattice.length * band)
  const lines = arena.record({
    stencil: stencil.record,
    entries,
    length,
    slots: arena.copyInts(slots),
    band,
    factors,
    shares,
  })
  const work = { count: starts.length, piece: 2048 / length, scratch: 8 * (length + band) }
  parallel('factorLines', work, lines)
  return (x, weight, rhs, product) => {
    const step = product ?? x
    combine(step, 1, rhs, product ? -1 : 0, product)
    lattice.spread(step)
    parallel('solveLines', work, lines, weight, step)
    lattice.collect(step)
    lattice.spread(step)
    if (product) combine(x, 1, x, 1, step)
  }
}
