import { CellValues } from '../../fem/cell-values'
import type { Grid } from '../../fem/grid'
import type { Rule } from '../../fem/quadrature'

/** K_ab = integral of diffusivity grad N_a . grad N_b */
export class DiffusionOperator {
  private readonly cellValues: CellValues

  /** @param diffusivity [cell][point] */
  constructor(
    private readonly grid: Grid,
    rule: Rule,
    private readonly diffusivity: Float64Array,
  ) {
    this.cellValues = new CellValues(grid, rule)
  }

  /**
   * out = K u, on nodal vectors. It goes through the gradient and not through K's entries, whose rounding would act
   * as a source inside good conductors and swamp the flux through poor ones.
   */
  apply(u: Float64Array, out: Float64Array): void {
    const { grid, cellValues, diffusivity } = this
    const { dim, nodeOffsets } = grid
    const { gradients, volumes, pointCount } = cellValues
    const nodes = nodeOffsets.length
    const local = new Float64Array(nodes)
    out.fill(0)
    for (let cell = 0; cell < grid.cellCount; cell++) {
      cellValues.moveTo(cell)
      const first = grid.firstNode(cell)
      for (let a = 1; a < nodes; a++) local[a] = u[first + nodeOffsets[a]] - u[first]
      for (let point = 0; point < pointCount; point++) {
        let x = 0
        let y = 0
        let z = 0
        for (let a = 1, g = (point * nodes + 1) * dim; a < nodes; a++, g += dim) {
          x += local[a] * gradients[g]
          y += local[a] * gradients[g + 1]
          if (dim === 3) z += local[a] * gradients[g + 2]
        }
        const weight = volumes[point] * diffusivity[cell * pointCount + point]
        for (let a = 0, g = point * nodes * dim; a < nodes; a++, g += dim) {
          const along = x * gradients[g] + y * gradients[g + 1] + (dim === 3 ? z * gradients[g + 2] : 0)
          out[first + nodeOffsets[a]] += weight * along
        }
      }
    }
  }

  cellMatrix(cell: number, matrix: Float64Array): void {
    const { cellValues, diffusivity } = this
    const { dim } = this.grid
    const { gradients, volumes, pointCount } = cellValues
    const nodes = cellValues.basis.size
    cellValues.moveTo(cell)
    for (let a = 0; a < nodes; a++) {
      for (let b = 0; b <= a; b++) {
        let sum = 0
        for (let point = 0, g = a * dim, h = b * dim; point < pointCount; point++, g += nodes * dim, h += nodes * dim) {
          let product = gradients[g] * gradients[h] + gradients[g + 1] * gradients[h + 1]
          if (dim === 3) product += gradients[g + 2] * gradients[h + 2]
          sum += volumes[point] * diffusivity[cell * pointCount + point] * product
        }
        matrix[a * nodes + b] = matrix[b * nodes + a] = sum
      }
    }
  }
}
