import { CellValues } from '../../fem/cell-values'
import type { Grid } from '../../fem/grid'
import type { Rule } from '../../fem/quadrature'
import type { SurfaceDrag } from './surface-drag'

/** K_(ai)(bj) = integral of 2 viscosity e(N_a e_i) : e(N_b e_j), with e the symmetric gradient; plus a free surface's drag. */
export class ViscousOperator {
  private readonly cellValues: CellValues

  /** @param viscosity [cell][point] */
  constructor(
    private readonly grid: Grid,
    rule: Rule,
    readonly viscosity: Float64Array,
    private readonly surface?: SurfaceDrag,
  ) {
    this.cellValues = new CellValues(grid, rule)
  }

  /**
   * out = K v, on nodal vectors. It goes through the strain rate and not through K's entries, whose rounding would
   * resist the rigid motion of a stiff body as much as the weak material around it does.
   */
  apply(velocity: Float64Array, out: Float64Array): void {
    const { grid } = this
    const { dim, nodeOffsets } = grid
    const local = new Float64Array(dim * nodeOffsets.length)
    const forces = new Float64Array(dim * nodeOffsets.length)
    out.fill(0)
    for (let cell = 0; cell < grid.cellCount; cell++) {
      const first = dim * grid.firstNode(cell)
      for (let a = 1; a < nodeOffsets.length; a++) {
        for (let i = 0; i < dim; i++)
          local[a * dim + i] = velocity[first + dim * nodeOffsets[a] + i] - velocity[first + i]
      }
      this.cellValues.moveTo(cell)
      if (dim === 2) this.addForces2d(cell, local, forces)
      else this.addForces3d(cell, local, forces)
      for (let a = 0; a < nodeOffsets.length; a++) {
        for (let i = 0; i < dim; i++) {
          out[first + dim * nodeOffsets[a] + i] += forces[a * dim + i]
          forces[a * dim + i] = 0
        }
      }
    }
    this.surface?.addForces(velocity, out)
  }

  /** With G_ij = integral of viscosity dN_a/dx_i dN_b/dx_j, the block of two nodes is trace(G) I + G'. */
  cellMatrix(cell: number, matrix: Float64Array): void {
    const { cellValues, viscosity } = this
    const { dim } = this.grid
    const { gradients: g, volumes, pointCount } = cellValues
    const size = dim * cellValues.basis.size
    cellValues.moveTo(cell)
    for (let a = 0; a < size; a += dim) {
      for (let b = 0; b <= a; b += dim) {
        // prettier-ignore
        let xx = 0, xy = 0, xz = 0, yx = 0, yy = 0, yz = 0, zx = 0, zy = 0, zz = 0
        for (let point = 0, p = a, q = b; point < pointCount; point++, p += size, q += size) {
          const weight = volumes[point] * viscosity[cell * pointCount + point]
          const x = weight * g[p]
          const y = weight * g[p + 1]
          xx += x * g[q]
          xy += x * g[q + 1]
          yx += y * g[q]
          yy += y * g[q + 1]
          if (dim === 2) continue
          const z = weight * g[p + 2]
          xz += x * g[q + 2]
          yz += y * g[q + 2]
          zx += z * g[q]
          zy += z * g[q + 1]
          zz += z * g[q + 2]
        }
        const trace = xx + yy + zz
        const ab = a * size + b
        const ba = b * size + a
        matrix[ab] = matrix[ba] = trace + xx
        matrix[ab + 1] = matrix[ba + size] = yx
        matrix[ab + size] = matrix[ba + 1] = xy
        matrix[ab + size + 1] = matrix[ba + size + 1] = trace + yy
        if (dim === 2) continue
        matrix[ab + 2] = matrix[ba + 2 * size] = zx
        matrix[ab + 2 * size] = matrix[ba + 2] = xz
        matrix[ab + size + 2] = matrix[ba + 2 * size + 1] = zy
        matrix[ab + 2 * size + 1] = matrix[ba + size + 2] = yz
        matrix[ab + 2 * size + 2] = matrix[ba + 2 * size + 2] = trace + zz
      }
    }
    this.surface?.addToMatrix(cell, matrix)
  }

  private addForces2d(cell: number, v: Float64Array, forces: Float64Array): void {
    const { gradients: g, volumes, pointCount } = this.cellValues
    for (let point = 0; point < pointCount; point++) {
      // prettier-ignore
      let xx = 0, yy = 0, xy = 0
      for (let a = 2, p = point * v.length + 2; a < v.length; a += 2, p += 2) {
        xx += v[a] * g[p]
        yy += v[a + 1] * g[p + 1]
        xy += v[a] * g[p + 1] + v[a + 1] * g[p]
      }
      const weight = volumes[point] * this.viscosity[cell * pointCount + point]
      xx *= 2 * weight
      yy *= 2 * weight
      xy *= weight
      for (let a = 0, p = point * v.length; a < v.length; a += 2, p += 2) {
        forces[a] += xx * g[p] + xy * g[p + 1]
        forces[a + 1] += xy * g[p] + yy * g[p + 1]
      }
    }
  }

  private addForces3d(cell: number, v: Float64Array, forces: Float64Array): void {
    const { gradients: g, volumes, pointCount } = this.cellValues
    for (let point = 0; point < pointCount; point++) {
      // prettier-ignore
      let xx = 0, yy = 0, zz = 0, xy = 0, xz = 0, yz = 0
      for (let a = 3, p = point * v.length + 3; a < v.length; a += 3, p += 3) {
        xx += v[a] * g[p]
        yy += v[a + 1] * g[p + 1]
        zz += v[a + 2] * g[p + 2]
        xy += v[a] * g[p + 1] + v[a + 1] * g[p]
        xz += v[a] * g[p + 2] + v[a + 2] * g[p]
        yz += v[a + 1] * g[p + 2] + v[a + 2] * g[p + 1]
      }
      const weight = volumes[point] * this.viscosity[cell * pointCount + point]
      xx *= 2 * weight
      yy *= 2 * weight
      zz *= 2 * weight
      xy *= weight
      xz *= weight
      yz *= weight
      for (let a = 0, p = point * v.length; a < v.length; a += 3, p += 3) {
        forces[a] += xx * g[p] + xy * g[p + 1] + xz * g[p + 2]
        forces[a + 1] += xy * g[p] + yy * g[p + 1] + yz * g[p + 2]
        forces[a + 2] += xz * g[p] + yz * g[p + 1] + zz * g[p + 2]
      }
    }
  }
}
