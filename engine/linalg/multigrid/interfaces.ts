// The cells along jumps in a coefficient. There a node can be held stiffly by one Gauss point and yet move softly
// together with its neighbours. Neither a smoother nor a coarser level finds such modes, so a band of cells along each
// jump is solved exactly. Being thin, it costs about as much as a problem with one dimension fewer.
import { Arena } from '../../compute/heap'
import type { CellLayout, Lattice } from '../lattice'
import { Multifrontal } from '../multifrontal'
import { strideOf } from '../numbering'
import type { Merging } from './coarsening'

/** The least and the greatest value of the coefficient in each cell. */
export interface CellRanges {
  readonly low: Float64Array
  readonly high: Float64Array
}

/** @param values [cell][point] */
export function rangesInCells(values: Float64Array, cells: number): CellRanges {
  const points = values.length / cells
  const [low, high] = [new Float64Array(cells), new Float64Array(cells)]
  for (let cell = 0, at = 0; cell < cells; cell++) {
    let [least, most] = [Infinity, 0]
    for (const end = at + points; at < end; at++) {
      if (values[at] < least) least = values[at]
      if (values[at] > most) most = values[at]
    }
    low[cell] = least
    high[cell] = most
  }
  return { low, high }
}

export function mergeRanges(fine: CellRanges, merging: Merging): CellRanges {
  const [xs, ys, zs = [0]] = merging.map((starts) =>
    starts.slice(1).flatMap((end, cell) => Array<number>(end - starts[cell]).fill(cell)),
  )
  const [nx, ny, nz = 1] = merging.map((starts) => starts.length - 1)
  const [low, high] = [new Float64Array(nx * ny * nz).fill(Infinity), new Float64Array(nx * ny * nz)]
  for (let k = 0, cell = 0; k < zs.length; k++) {
    for (let j = 0; j < ys.length; j++) {
      for (let i = 0, row = nx * (ys[j] + ny * zs[k]); i < xs.length; i++, cell++) {
        low[row + xs[i]] = Math.min(low[row + xs[i]], fine.low[cell])
        high[row + xs[i]] = Math.max(high[row + xs[i]], fine.high[cell])
      }
    }
  }
  return { low, high }
}

/** For each cell, the least value in it and in the cells that touch it. */
function leastAround({ cellRes, periodic }: CellLayout, values: Float64Array): Float64Array {
  return cellRes.reduce((from, count, axis) => {
    const stride = strideOf(cellRes, axis)
    const to = new Float64Array(from.length)
    for (let cell = 0, index = 0; cell < from.length; index = (index + 1) % count) {
      const wrap = periodic[axis] ? (count - 1) * stride : 0
      const [before, after] = [index > 0 ? -stride : wrap, index < count - 1 ? stride : -wrap]
      for (const end = cell + stride; cell < end; cell++)
        to[cell] = Math.min(from[cell + before], from[cell], from[cell + after])
    }
    return to
  }, values)
}

/** The chosen cells, and those that touch them. */
export function widened(layout: CellLayout, chosen: Uint8Array): Uint8Array {
  const negated = new Float64Array(chosen.length)
  for (let cell = 0; cell < chosen.length; cell++) negated[cell] = -chosen[cell]
  const least = leastAround(layout, negated)
  const wider = new Uint8Array(chosen.length)
  for (let cell = 0; cell < chosen.length; cell++) wider[cell] = -least[cell]
  return wider
}

/** The cells with a value that is `jump` times one in them or beside them. */
export function cellsAtJumps(layout: CellLayout, { low, high }: CellRanges, jump: number): Uint8Array {
  const least = leastAround(layout, low)
  const chosen = new Uint8Array(low.length)
  for (let cell = 0; cell < chosen.length; cell++) chosen[cell] = Number(high[cell] > jump * least[cell])
  return chosen
}

export interface Band {
  readonly cells: Uint8Array
  /** For the unknowns of those cells, with all others held. Not yet factored. */
  readonly factor: Multifrontal
}

/** The first of the candidates whose factor takes no more than `bytes`. Undefined if there is none, or it has no cell. */
export function affordableBand(
  parent: Arena,
  lattice: Lattice,
  candidates: Iterable<Uint8Array>,
  bytes: number,
): Band | undefined {
  const { firsts, offsets, length } = lattice
  for (const cells of candidates) {
    if (!cells.includes(1)) return undefined
    const arena = new Arena(parent)
    const numbers = arena.ints(length).fill(-1)
    for (let cell = 0; cell < cells.length; cell++) {
      for (let i = 0; cells[cell] && i < offsets.length; i++) {
        const master = lattice.numbers[firsts[cell] + offsets[i]]
        if (master >= 0) numbers[master] = master
      }
    }
    lattice.copyToTwins(numbers)
    const factor = new Multifrontal(arena, lattice, { numbering: { numbers, length }, cells: widened(lattice, cells) })
    if (factor.bytes <= bytes) return { cells, factor }
    arena.release()
  }
  return undefined
}
