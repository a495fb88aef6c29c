// The pressure patterns that the velocity may be blind to. pressure-modes.ts finds out which of them it is blind to.
import type { Grid } from '../../fem/grid'
import type { Space } from '../../fem/space'
import { faceOffsets, wallsOf } from '../../fem/walls'
import type { Lattice } from '../../linalg/lattice'
import { countingUp, indexAlong, slab, strideOf } from '../../linalg/numbering'

export interface Pattern {
  readonly cells: Int32Array
  /** [cell of `cells`][pressure node] */
  readonly shape: Float64Array
}

/** The groups of cells between which fluid can pass: one, unless held inner nodes wall some off. */
export function compartments(grid: Grid, { numbers, held }: Lattice, active: Uint8Array): Int32Array[] {
  const { cellRes, nodeRes, dim } = grid
  const onWall = (entry: number): boolean =>
    nodeRes.some(
      (nodes, axis) => !grid.periodic[axis] && indexAlong(Math.floor(entry / dim), nodeRes, axis) % (nodes - 1) === 0,
    )
  // Then each face between two cells has an inner node, which is free.
  if (nodeRes.every((nodes) => nodes > 2) && held.every(onWall)) return [countingUp(grid.cellCount)]
  const sides = wallsOf(grid).map((wall) => ({ ...wall, offsets: faceOffsets(grid, wall) }))
  const waiting = active.slice()
  const queue = new Int32Array(grid.cellCount)
  const found: Int32Array[] = []
  for (let seed = 0, end = 0; seed < grid.cellCount; seed++) {
    if (!waiting[seed]) continue
    const start = end
    waiting[seed] = 0
    queue[end++] = seed
    for (let next = start; next < end; next++) {
      const cell = queue[next]
      for (const { axis, side, offsets } of sides) {
        const index = indexAlong(cell, cellRes, axis)
        const wrapped = (index + side + cellRes[axis]) % cellRes[axis]
        const neighbour = cell + (wrapped - index) * strideOf(cellRes, axis)
        if (!waiting[neighbour] || (wrapped !== index + side && !grid.periodic[axis])) continue
        const first = grid.firstNode(cell)
        let open = false
        for (let a = 0; a < offsets.length; a++) open ||= numbers[dim * (first + offsets[a]) + axis] >= 0
        if (!open) continue
        waiting[neighbour] = 0
        queue[end++] = neighbour
      }
    }
    found.push(queue.subarray(start, end))
  }
  return found
}

export function constantOn(cells: Int32Array, space: Space): Pattern {
  return { cells, shape: new Float64Array(cells.length * space.basis.size).fill(1) }
}

/**
 * Q1/dQ0 can miss a pressure that alternates from cell to cell in two directions, and Q2/dQ1 one that does so from node
 * to node. In 3D each layer of nodes across the third direction has its own. Q2/dPc1 misses none.
 * @param mass the mass matrix's blocks, whose diagonal gives each node's share of the volume
 */
export function* checkerboards(space: Space, mass: Float64Array, active: Uint8Array): Generator<Pattern> {
  const { grid, basis } = space
  const { dim, cellRes, order } = grid
  if (basis.size !== order ** dim) return
  const perCell = cellRes.map(() => order)
  const extents = dim === 2 ? [...cellRes, 1] : cellRes
  for (const across of dim === 2 ? [2] : [0, 1, 2]) {
    const [first, second] = [0, 1, 2].filter((axis) => axis !== across)
    const parityOf = (number: number, block: readonly number[]): number =>
      indexAlong(number, block, first) + indexAlong(number, block, second)
    const inCell = countingUp(basis.size).map((k) => parityOf(k, perCell))
    for (let layer = 0; layer < (dim === 2 ? 1 : order * cellRes[across]); layer++) {
      const all = slab(extents, across, Math.floor(layer / order))
      const inLayer = inCell.map((_, k) => Number(dim === 2 || indexAlong(k, perCell, across) === layer % order))
      const shape = new Float64Array(all.length * basis.size)
      let count = 0
      for (let j = 0, index = 0, size = basis.size; j < extents[second]; j++) {
        for (let i = 0; i < extents[first]; i++, index++) {
          const cell = all[index]
          if (!active[cell]) continue
          for (let k = 0; k < size; k++) {
            const sign = (order * (i + j) + inCell[k]) & 1 ? -1 : 1
            if (inLayer[k]) shape[count * size + k] = sign / mass[(cell * size + k) * size + k]
          }
          all[count++] = cell
        }
      }
      yield { cells: all.subarray(0, count), shape: shape.subarray(0, count * basis.size) }
    }
  }
}
