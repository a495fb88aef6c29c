import { indexAlong, strideOf, type Grid } from './grid'
import { inverseMapping, SLACK } from './inverse-mapping'
import { locatorOf } from './locator'

/** Follows moving points through a grid: around periodic directions, and up to the walls. Holds until the nodes move. */
export class Tracker {
  /** Of the last point: its reference coordinates, which lie on the wall if the point is beyond it. */
  readonly local: Float64Array
  /** Of the last point: one bit for each wall that it is beyond, in the order of `wallsOf`. */
  beyond = 0
  private readonly cellsPerLength: Float64Array
  private readonly periods: readonly (readonly number[])[]
  private readonly overshoot: Float64Array
  private readonly holds: ReturnType<typeof inverseMapping> | undefined

  constructor(private readonly grid: Grid) {
    this.local = new Float64Array(grid.dim)
    this.overshoot = new Float64Array(grid.dim)
    this.cellsPerLength = Float64Array.from(grid.cellRes, (cells, axis) => cells / (grid.max[axis] - grid.min[axis]))
    this.periods = grid.cellRes.map((_, axis) => grid.period(axis))
    this.holds = grid.deformedCoords && inverseMapping(grid, this.overshoot)
  }

  /** The cell that holds the point, or the one by which it left. Shifts `point` by whole periods into the mesh. */
  find(point: Float64Array, hint: number): number {
    return this.holds ? this.walk(point, hint, this.holds) : this.compute(point)
  }

  private compute(point: Float64Array): number {
    const { dim, min, cellRes, periodic } = this.grid
    let cell = 0
    let beyond = 0
    for (let axis = dim - 1; axis >= 0; axis--) {
      const cells = cellRes[axis]
      let position = (point[axis] - min[axis]) * this.cellsPerLength[axis]
      if (position < 0 || position > cells) {
        if (periodic[axis]) {
          const turns = Math.floor(position / cells)
          point[axis] -= turns * this.periods[axis][axis]
          position -= turns * cells
        } else if (position < -SLACK / 2) beyond |= 1 << (2 * axis)
        else if (position > cells + SLACK / 2) beyond |= 2 << (2 * axis)
        position = Math.max(0, Math.min(position, cells))
      }
      const index = position < cells ? position | 0 : cells - 1
      this.local[axis] = 2 * (position - index) - 1
      cell = cell * cells + index
    }
    this.beyond = beyond
    return cell
  }

  /** Steps to the neighbour in whose direction the point lies, until a cell holds it or a wall is in the way. */
  private walk(point: Float64Array, cell: number, holds: ReturnType<typeof inverseMapping>): number {
    const { grid, overshoot, local } = this
    const { dim, cellRes } = grid
    for (let steps = 0; ; steps++) {
      this.beyond = 0
      if (holds(cell, point, local)) return cell
      let next = cell
      let moved = false
      for (let axis = 0; axis < dim; axis++) {
        if (!(Math.abs(overshoot[axis]) > SLACK)) continue
        const side = Math.sign(overshoot[axis])
        const index = indexAlong(cell, cellRes, axis)
        const wrapped = (index + side + cellRes[axis]) % cellRes[axis]
        if (wrapped !== index + side) {
          if (!grid.periodic[axis]) {
            this.beyond |= (side < 0 ? 1 : 2) << (2 * axis)
            continue
          }
          for (let i = 0; i < dim; i++) point[i] -= side * this.periods[axis][i]
        }
        next += (wrapped - index) * strideOf(cellRes, axis)
        moved = true
      }
      if (!moved || steps > 4 * Math.max(...cellRes)) break
      cell = next
    }
    // A wall can be in the way of a point that is inside, where the domain is not convex.
    const found = locatorOf(grid)(point, overshoot)
    if (found < 0) return cell
    this.beyond = 0
    local.set(overshoot)
    return found
  }
}
