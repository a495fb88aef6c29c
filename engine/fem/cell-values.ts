import { invertJacobian } from '../linalg/dense'
import { tabulate, type Basis, type Table } from './basis'
import type { Grid } from './grid'
import type { Rule } from './quadrature'

/** Shape functions and geometry at the points of a rule, in one cell at a time. Holds until the nodes move. */
export class CellValues {
  readonly pointCount: number
  /** [point][function] */
  readonly values: Float64Array
  /** [point][function][axis], in the model's coordinates. */
  readonly gradients: Float64Array
  /** The weight times det J at each point. */
  readonly volumes: Float64Array
  /** [point][i][j]: the derivative of reference coordinate i along model coordinate j. */
  readonly inverses: Float64Array
  private readonly table: Table
  private readonly geometry: Table
  private readonly jacobian: Float64Array
  private readonly coords: Float64Array | undefined
  private upToDate = false

  constructor(
    readonly grid: Grid,
    readonly rule: Rule,
    readonly basis: Basis = grid.basis,
  ) {
    this.pointCount = rule.count
    this.table = tabulate(basis, rule)
    this.geometry = basis === grid.basis ? this.table : tabulate(grid.basis, rule)
    this.values = this.table.values
    this.gradients = new Float64Array(this.table.slopes.length)
    this.volumes = new Float64Array(rule.count)
    this.inverses = new Float64Array(rule.count * grid.dim ** 2)
    this.jacobian = new Float64Array(grid.dim ** 2)
    this.coords = grid.deformedCoords
  }

  /** To be called after the rule's points were changed in place. */
  retabulate(): void {
    tabulate(this.basis, this.rule, this.table)
    if (this.geometry !== this.table) tabulate(this.grid.basis, this.rule, this.geometry)
    this.upToDate = false
  }

  /** Costs nothing on a regular grid, whose cells are all alike. */
  moveTo(cell: number): void {
    if (this.upToDate) return
    this.upToDate = !this.coords
    const { gradients, inverses, jacobian } = this
    const { dim } = this.grid
    const { size } = this.basis
    const { slopes } = this.table
    for (let point = 0; point < this.pointCount; point++) {
      this.fillJacobian(cell, point)
      const inverse = point * dim * dim
      this.volumes[point] = this.rule.weights[point] * invertJacobian(jacobian, dim, inverses, inverse)
      for (let at = point * size * dim, end = at + size * dim; at < end; at += dim) {
        for (let j = 0; j < dim; j++) {
          let sum = slopes[at] * inverses[inverse + j] + slopes[at + 1] * inverses[inverse + dim + j]
          if (dim === 3) sum += slopes[at + 2] * inverses[inverse + 6 + j]
          gradients[at + j] = sum
        }
      }
    }
  }

  /** J_ij = d x_i / d xi_j. Positions are taken from the first node, to keep their digits far from the origin. */
  private fillJacobian(cell: number, point: number): void {
    const { coords, grid, jacobian } = this
    const { dim, nodeOffsets } = grid
    if (!coords) {
      for (let i = 0; i < dim; i++) jacobian[i * dim + i] = (grid.max[i] - grid.min[i]) / (2 * grid.cellRes[i])
      return
    }
    const { slopes } = this.geometry
    const first = dim * grid.firstNode(cell)
    for (let i = 0; i < dim; i++) {
      let alongX = 0
      let alongY = 0
      let alongZ = 0
      for (let node = 1, at = (point * nodeOffsets.length + 1) * dim; node < nodeOffsets.length; node++, at += dim) {
        const position = coords[first + dim * nodeOffsets[node] + i] - coords[first + i]
        alongX += position * slopes[at]
        alongY += position * slopes[at + 1]
        if (dim === 3) alongZ += position * slopes[at + 2]
      }
      jacobian[i * dim] = alongX
      jacobian[i * dim + 1] = alongY
      if (dim === 3) jacobian[i * dim + 2] = alongZ
    }
  }
}
