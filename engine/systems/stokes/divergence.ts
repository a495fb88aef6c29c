import type { Equations } from '../../conditions/equations'
import { tabulate } from '../../fem/basis'
import { CellValues } from '../../fem/cell-values'
import { Grid } from '../../fem/grid'
import type { Rule } from '../../fem/quadrature'
import type { Space } from '../../fem/space'

/** B_k(ai) = integral of P_k dN_a/dx_i: from nodal velocities to the pressure space. */
export class Divergence {
  /** [cell][k][ai]. The cells of a regular grid share one block. */
  readonly blocks: Float64Array
  /** Pressure unknowns in a cell. */
  readonly rows: number
  private readonly stride: number

  constructor(
    readonly equations: Equations,
    readonly pressureSpace: Space,
    private readonly rule: Rule,
    grid: Grid = equations.grid,
  ) {
    const columns = equations.offsets.length
    const rows = pressureSpace.basis.size
    const cells = grid.deformedCoords ? grid.cellCount : 1
    const blocks = new Float64Array(cells * rows * columns)
    const cellValues = new CellValues(grid, rule)
    const { gradients, volumes } = cellValues
    const { values } = tabulate(pressureSpace.basis, rule)
    for (let cell = 0; cell < cells; cell++) {
      cellValues.moveTo(cell)
      for (let point = 0; point < rule.count; point++) {
        for (let k = 0, at = cell * rows * columns; k < rows; k++) {
          const weight = volumes[point] * values[point * rows + k]
          for (let j = 0; j < columns; j++) blocks[at++] += weight * gradients[point * columns + j]
        }
      }
    }
    this.blocks = blocks
    this.rows = rows
    this.stride = cells === 1 ? 0 : rows * columns
  }

  /** The same on the grid as it was before any deformation. */
  undeformed(): Divergence {
    return new Divergence(this.equations, this.pressureSpace, this.rule, new Grid(this.equations.grid))
  }

  blockOf(cell: number): number {
    return cell * this.stride
  }

  /** out += sign B velocity */
  add(sign: number, velocity: Float64Array, out: Float64Array): void {
    const { equations, blocks, rows } = this
    const { offsets } = equations
    for (let cell = 0; cell < equations.grid.cellCount; cell++) {
      const first = equations.firstEntry(cell)
      for (let k = 0, at = this.blockOf(cell); k < rows; k++) {
        let sum = 0
        for (let j = 0; j < offsets.length; j++) sum += blocks[at++] * velocity[first + offsets[j]]
        out[cell * rows + k] += sign * sum
      }
    }
  }

  /** out += sign B' pressure */
  addTransposed(sign: number, pressure: Float64Array, out: Float64Array): void {
    const { equations, blocks, rows } = this
    const { offsets } = equations
    for (let cell = 0; cell < equations.grid.cellCount; cell++) {
      const first = equations.firstEntry(cell)
      for (let k = 0, at = this.blockOf(cell); k < rows; k++) {
        const value = sign * pressure[cell * rows + k]
        for (let j = 0; j < offsets.length; j++) out[first + offsets[j]] += blocks[at++] * value
      }
    }
  }

  /** The sum of |B_kj velocity_j| over a cell: the size of the terms that cancel in its divergence. */
  grossFlow(cell: number, velocity: Float64Array): number {
    const { offsets } = this.equations
    const first = this.equations.firstEntry(cell)
    let sum = 0
    for (let k = 0, at = this.blockOf(cell); k < this.rows; k++) {
      for (let j = 0; j < offsets.length; j++) sum += Math.abs(this.blocks[at++] * velocity[first + offsets[j]])
    }
    return sum
  }
}
