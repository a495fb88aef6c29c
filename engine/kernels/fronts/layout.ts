// A front is the lower triangle of a dense symmetric matrix, pivots first. Both the pivots and the other rows are
// padded to a multiple of four and stored in strips of four rows, column after column. That is the form in which the
// multiply kernel reads both its operands, so nothing is ever repacked.
//
// The pivot columns (the panel) become part of the factor. The rest (the update) is handed to the parent front.

import { CellSum } from '../lattice'

/** Bytes in one column of a strip, and in a 4 x 4 tile. */
export const COLUMN: usize = 32
export const TILE: usize = 128

/** Offset of a strip in a triangle, whose strip i has i + 1 tiles. */
export function triangleStrip(strip: usize): usize {
  return (TILE / 2) * strip * (strip + 1)
}

/** Offset of a strip in a panel: a triangle on top of a rectangle. */
export function panelStrip(strip: usize, pivotStrips: usize): usize {
  if (strip <= pivotStrips) return triangleStrip(strip)
  return triangleStrip(pivotStrips) + (strip - pivotStrips) * pivotStrips * TILE
}

export function stripsFor(rows: usize): usize {
  return (rows + 3) >> 2
}

export function panelBytes(front: Front): usize {
  return panelStrip(stripsFor(front.pivots) + stripsFor(front.borders), stripsFor(front.pivots))
}

export function updateBytes(front: Front): usize {
  return triangleStrip(stripsFor(front.borders))
}

/** As `FRONT` in linalg/fronts.ts. */
@unmanaged
export class Front {
  /** The numbers of the children, or -1 for a leaf. */
  left: usize
  right: usize
  /** A leaf's cells, in the plan's list. */
  firstCell: usize
  cellCount: usize
  /** The front eliminates `pivots` ranks, from `first` on. */
  first: usize
  pivots: usize
  borders: usize
  /** The rows of the parent that the border lands in, rising. During the analysis, its ranks. */
  border: usize
  /** Offsets: into the factor; into the solve's work; and into the pool, or else into the thread's own stack. */
  panel: usize
  vector: usize
  update: usize
  pooled: usize
  parent: usize
}

@unmanaged
export class Plan {
  /** Children come before their parents. */
  fronts: usize
  frontCount: usize
  cells: usize
  /** [place in `cells`][unknown]: its row in the leaf, in 16 bits, or -1. */
  cellRows: usize
  /** For each rank, its entry in a vector. */
  entries: usize
}

/** One factorisation. An unsymmetric one keeps U just after L, in each panel and in each update. */
@unmanaged
export class Factor {
  plan: Plan
  panels: usize
  unsymmetric: usize
  source: CellSum
  pool: usize
  failed: usize
}

export function frontAt(plan: Plan, number: usize): Front {
  return changetype<Front>(plan.fronts + number * offsetof<Front>())
}

export function updateOf(factor: Factor, front: Front, stack: usize): usize {
  return (front.pooled ? factor.pool : stack) + front.update
}
