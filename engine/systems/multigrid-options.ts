// What multigrid needs to know of a mesh and its coefficient.
import { heapLimit } from '../compute/heap'
import type { Grid } from '../fem/grid'
import type { Lattice } from '../linalg/lattice'
import type { Spacing } from '../linalg/multigrid/coarsening'
import type { CellRanges } from '../linalg/multigrid/interfaces'
import { JUMP, LARGE_JUMP, type CycleOptions } from '../linalg/multigrid/v-cycle'
import { slab, strideOf } from '../linalg/numbering'

/** On a deformed grid, each layer of cells counts as thick as it is on average. */
export function spacingOf({ dim, order, cellRes, nodeRes, min, max, deformedCoords: coords }: Grid): Spacing {
  return cellRes.map((cells, axis) => {
    const stride = dim * order * strideOf(nodeRes, axis)
    const wall = slab(nodeRes, axis, 0)
    const edges = [0]
    for (let cell = 0; cell < cells; cell++) {
      let sum = 0
      for (let i = 0; coords && i < wall.length; i++) {
        let square = 0
        for (let at = dim * wall[i] + cell * stride, end = at + dim; at < end; at++)
          square += (coords[at + stride] - coords[at]) ** 2
        sum += Math.sqrt(square)
      }
      edges.push(edges[cell] + (coords ? sum / wall.length : (max[axis] - min[axis]) / cells))
    }
    return edges
  })
}

/** What the factor of one band along the coefficient's jumps may take. */
export function bandBytes({ length }: Lattice): number {
  return Math.min(Math.max(1000 * length, 2e8), heapLimit() / 6)
}

export function cycleOptions(grid: Grid, lattice: Lattice, contrast: number, ranges: () => CellRanges): CycleOptions {
  return {
    spacing: spacingOf(grid),
    bottomBytes: 8 * lattice.components ** 2 * lattice.length,
    jumps:
      contrast > (lattice.components === 1 ? LARGE_JUMP : JUMP)
        ? { ranges: ranges(), bytes: bandBytes(lattice) }
        : undefined,
  }
}
