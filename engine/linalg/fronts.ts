// The symbolic factorisation: which unknowns each front eliminates, and which it passes on.
import { withArena, type Arena } from '../compute/heap'
import { serial } from '../compute/kernels'
import { parallel } from '../compute/threads'
import { dissect, type Box } from './dissection'
import type { Lattice } from './lattice'

/** The fields of a front, as `Front` in kernels/fronts/layout.ts has them. */
export const FRONT = {
  left: 0,
  right: 1,
  firstCell: 2,
  cellCount: 3,
  pivots: 5,
  borders: 6,
  border: 7,
  panel: 8,
  vector: 9,
  update: 10,
  pooled: 11,
  parent: 12,
  length: 13,
}

const PIECE = 128

/** Which unknowns a matrix has, and where they lie in its vectors. */
export interface Numbering {
  /** For each nodal entry, its entry in a vector or -1. */
  readonly numbers: Int32Array
  /** Of a vector. */
  readonly length: number
}

export interface Fronts {
  /** [front][field]. Children come before their parents, so each subtree is one run. */
  readonly table: Int32Array
  readonly count: number
  readonly record: Int32Array
}

/** @param chosen for each cell, whether it has any of the unknowns. By default all may. */
export function analyse(arena: Arena, lattice: Lattice, { numbers, length }: Numbering, chosen?: Uint8Array): Fronts {
  const root = dissect(lattice)
  const table = arena.ints(FRONT.length * root.boxes)
  const cells = arena.ints(lattice.cellCount)
  const [nx, ny] = lattice.cellRes
  let count = 0
  let placed = 0
  let room = arena.reserve(4 * root.surfaces)

  function addFront(box: Box, left: number, right: number, firstCell: number): number {
    const at = FRONT.length * count
    table[at + FRONT.left] = left
    table[at + FRONT.right] = right
    table[at + FRONT.firstCell] = firstCell
    table[at + FRONT.cellCount] = placed - firstCell
    table[at + FRONT.border] = room
    room += 4 * box.surface
    if (left >= 0) table[FRONT.length * left + FRONT.parent] = table[FRONT.length * right + FRONT.parent] = count
    return count++
  }

  /** Returns the box's front, or -1 where it has no cell. A box with one such half is that half. */
  function visit(box: Box, corner: number): number {
    const { size, cut } = box
    if (cut) {
      const left = visit(cut.low, corner)
      const right = visit(
        cut.high,
        corner + cut.low.size[cut.axis] * (cut.axis === 0 ? 1 : cut.axis === 1 ? nx : nx * ny),
      )
      return left < 0 || right < 0 ? Math.max(left, right) : addFront(box, left, right, placed)
    }
    const firstCell = placed
    for (let k = 0, layers = size.length === 3 ? size[2] : 1; k < layers; k++) {
      for (let j = 0; j < size[1]; j++) {
        for (let cell = corner + nx * (j + ny * k), end = cell + size[0]; cell < end; cell++) {
          if (!chosen || chosen[cell]) cells[placed++] = cell
        }
      }
    }
    return placed === firstCell ? -1 : addFront(box, -1, -1, firstCell)
  }
  visit(root, 0)

  const cellRows = arena.reserve(2 * placed * lattice.size)
  const entries = arena.reserve(4 * length)
  const record = arena.record({ fronts: table, frontCount: count, cells, cellRows, entries })
  withArena((work) => {
    // Each unknown's front, and then its rank.
    const ranks = work.ints(length).fill(-1)
    // The runtime optimises a kernel only between calls, so even those that one thread runs go in pieces.
    const inPieces = (call: (first: number, end: number) => void): void => {
      for (let first = 0; first < count; first += PIECE) call(first, Math.min(first + PIECE, count))
    }
    inPieces((first, end) => serial('findOwners', first, end, record, lattice.record, numbers, ranks))
    serial('rankUnknowns', record, ranks, length)
    parallel('analyseLeaves', { count, piece: PIECE }, record, lattice.record, numbers, ranks)
    inPieces((first, end) => serial('analyseParents', first, end, record))
  })
  return { table, count, record }
}
