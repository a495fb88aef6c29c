import { invertJacobian } from '../linalg/dense'
import type { Grid } from './grid'

/** How far outside a cell, in reference coordinates, still counts as inside: a wall's own points carry rounding. */
export const SLACK = 1e-7

/**
 * Newton's method on x(xi) = point, within one cell. True where the cell holds the point. Otherwise `local` is on the
 * cell's edge, and `overshoot` says how far beyond it the point lies along each reference direction.
 */
export function inverseMapping(
  grid: Grid,
  overshoot: Float64Array = new Float64Array(grid.dim),
): (cell: number, point: Float64Array, local: Float64Array) => boolean {
  const { dim, basis, coords, nodeOffsets } = grid
  const values = new Float64Array(basis.size)
  const slopes = new Float64Array(basis.size * dim)
  const [misfit, jacobian, inverse] = [dim, dim * dim, dim * dim].map((size) => new Float64Array(size))

  return (cell, point, local) => {
    const first = dim * grid.firstNode(cell)
    local.fill(0)
    for (let iteration = 0; iteration < 20; iteration++) {
      basis.evaluate(local, 0, values, slopes)
      jacobian.fill(0)
      for (let i = 0; i < dim; i++) {
        misfit[i] = point[i] - coords[first + i]
        for (let node = 1; node < basis.size; node++) {
          const position = coords[first + dim * nodeOffsets[node] + i] - coords[first + i]
          misfit[i] -= values[node] * position
          for (let j = 0; j < dim; j++) jacobian[i * dim + j] += position * slopes[node * dim + j]
        }
      }
      invertJacobian(jacobian, dim, inverse, 0)
      let wanted = 0
      let moved = 0
      for (let i = 0; i < dim; i++) {
        let step = 0
        for (let j = 0; j < dim; j++) step += inverse[i * dim + j] * misfit[j]
        // The mapping is known to be regular only inside the cell.
        const next = Math.max(-1, Math.min(local[i] + step, 1))
        wanted = Math.max(wanted, Math.abs(step))
        moved = Math.max(moved, Math.abs(next - local[i]))
        overshoot[i] = local[i] + step - next
        local[i] = next
      }
      if (!(moved > 1e-10)) return wanted <= SLACK
    }
    return false
  }
}
