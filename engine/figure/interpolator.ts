import type { Grid } from '../fem/grid'
import { locatorOf } from '../fem/locator'
import type { Fn } from '../function/fn'
import { countsOf } from '../picture/lattice'
import { sampleDomain } from './sampling'

/** Writes the components at a point. False where the point is outside the mesh. */
export type Interpolator = (point: Float64Array, out: Float64Array) => boolean

/** Reads a function from its samples, which for one point at a time is far quicker than evaluating it. */
export function interpolatorOf(fn: Fn, grid: Grid): Interpolator {
  const { dim, cellRes } = grid
  const { lattice, values } = sampleDomain(fn, grid)
  const counts = countsOf(lattice)
  const { ownPoints } = lattice
  const divisions = ownPoints ? ownPoints - 1 : (counts[0] - 1) / cellRes[0]
  const strides = [1, counts[0], counts[0] * counts[1]]
  const locate = locatorOf(grid)
  const local = new Float64Array(dim)

  return (point, out) => {
    let cell = locate(point, local)
    if (cell < 0) return false
    let first = 0
    for (let axis = 0; axis < dim; axis++) {
      const place = ((local[axis] + 1) / 2) * divisions
      const step = Math.max(0, Math.min(Math.floor(place), divisions - 1))
      first += strides[axis] * ((cell % cellRes[axis]) * (ownPoints || divisions) + step)
      local[axis] = place - step
      cell = Math.floor(cell / cellRes[axis])
    }
    out.fill(0)
    for (let corner = 0; corner < 1 << dim; corner++) {
      let weight = 1
      let at = first
      for (let axis = 0; axis < dim; axis++) {
        const far = (corner >> axis) & 1
        weight *= far ? local[axis] : 1 - local[axis]
        at += far * strides[axis]
      }
      for (let i = 0; i < out.length; i++) out[i] += weight * values[at * out.length + i]
    }
    return true
  }
}
