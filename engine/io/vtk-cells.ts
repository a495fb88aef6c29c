import type { Grid } from '../fem/grid'

/** By the number of nodes: VTK's cell type, and our local nodes in its order (corners, edges, faces, centre). */
export const VTK_CELLS: Record<number, { type: number; order: readonly number[] }> = {
  4: { type: 9, order: [0, 1, 3, 2] },
  8: { type: 12, order: [0, 1, 3, 2, 4, 5, 7, 6] },
  9: { type: 28, order: [0, 2, 8, 6, 1, 5, 7, 3, 4] },
  27: {
    type: 29,
    order: [0, 2, 8, 6, 18, 20, 26, 24, 1, 5, 7, 3, 19, 23, 25, 21, 9, 11, 17, 15, 12, 14, 10, 16, 4, 22, 13],
  },
}

/** The nodes of cell after cell, with the local nodes in the given order. */
export function connectivityOf(grid: Grid, order: ArrayLike<number>): Int32Array {
  const offsets = Int32Array.from(order, (local) => grid.nodeOffsets[local])
  const connectivity = new Int32Array(grid.cellCount * offsets.length)
  for (let cell = 0, at = 0; cell < grid.cellCount; cell++) {
    const first = grid.firstNode(cell)
    for (let local = 0; local < offsets.length; local++) connectivity[at++] = first + offsets[local]
  }
  return connectivity
}
