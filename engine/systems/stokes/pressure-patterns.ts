// The pressure patterns that the velocity may be blind to. pressure-modes.ts finds out which of them it is blind to.
import type { Equations } from '../../conditions/equations'
import { indexAlong, slab, strideOf } from '../../fem/grid'
import type { Space } from '../../fem/space'
import { faceOffsets, wallsOf } from '../../fem/walls'

export interface Pattern {
  readonly cells: Int32Array
  /** [cell of `cells`][pressure node] */
  readonly shape: Float64Array
}

/** The groups of cells between which fluid can pass: one, unless held inner nodes wall some off. */
export function compartments(equations: Equations, active: Uint8Array): Int32Array[] {
  const { grid, numbers } = equations
  const { cellRes, dim } = grid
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
    for (let layer = 0; layer < (dim === 2 ? 1 : order * cellRes[across]); layer++) {
      const cells = slab(extents, across, Math.floor(layer / order)).filter((cell) => active[cell])
      const shape = new Float64Array(cells.length * basis.size)
      for (let index = 0, at = 0; index < cells.length; index++) {
        const cell = cells[index]
        for (let k = 0; k < basis.size; k++, at++) {
          const place = (axis: number): number => order * indexAlong(cell, cellRes, axis) + indexAlong(k, perCell, axis)
          if (dim === 3 && place(across) !== layer) continue
          shape[at] = ((place(first) + place(second)) % 2 ? -1 : 1) / mass[(cell * basis.size + k) * basis.size + k]
        }
      }
      yield { cells, shape }
    }
  }
}
