import type { Arena } from '../../compute/heap'
import { parallel } from '../../compute/threads'
import { tabulate } from '../../fem/basis'
import { CellValues } from '../../fem/cell-values'
import { Grid } from '../../fem/grid'
import type { Rule } from '../../fem/quadrature'
import type { Space } from '../../fem/space'
import { sweep, type Lattice, type Sweep } from '../../linalg/lattice'

/** B_k(ai) = integral of P_k dN_a/dx_i: from nodal velocities to the pressure space. */
export class Divergence {
  /** [cell][k][ai]. The cells of a regular grid share one block. */
  readonly blocks: Float64Array
  /** Pressure unknowns in a cell. */
  readonly rows: number
  readonly record: Int32Array
  private readonly stride: number

  constructor(
    private readonly arena: Arena,
    readonly lattice: Lattice,
    readonly pressureSpace: Space,
    private readonly rule: Rule,
    grid: Grid = pressureSpace.grid,
  ) {
    const columns = lattice.size
    const rows = pressureSpace.basis.size
    const cells = grid.deformedCoords ? grid.cellCount : 1
    const blocks = arena.floats(cells * rows * columns)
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
    this.record = arena.record({ lattice: lattice.record, rows, blocks, stride: this.stride })
  }

  /** The same on the grid as it was before any deformation. */
  undeformed(): Divergence {
    return new Divergence(this.arena, this.lattice, this.pressureSpace, this.rule, new Grid(this.pressureSpace.grid))
  }

  blockOf(cell: number): number {
    return cell * this.stride
  }

  /** out += sign B velocity */
  add(sign: number, velocity: Float64Array, out: Float64Array, { cells }: Sweep = this.lattice.allCells): void {
    parallel(
      'addDivergence',
      { count: cells.length, piece: 4 * this.lattice.piece },
      cells,
      this.record,
      sign,
      velocity,
      out,
    )
  }

  /** out += sign B' pressure */
  addTransposed(sign: number, pressure: Float64Array, out: Float64Array, cells: Sweep = this.lattice.allCells): void {
    sweep('addGradient', cells, 0, this.record, sign, pressure, out)
  }

  /** The sum of |B_kj velocity_j| over a cell: the size of the terms that cancel in its divergence. */
  grossFlow(cell: number, velocity: Float64Array): number {
    const { offsets, firsts } = this.lattice
    const first = firsts[cell]
    let sum = 0
    for (let k = 0, at = this.blockOf(cell); k < this.rows; k++) {
      for (let j = 0; j < offsets.length; j++) sum += Math.abs(this.blocks[at++] * velocity[first + offsets[j]])
    }
    return sum
  }
}
