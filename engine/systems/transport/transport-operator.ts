// The cell matrices of M dphi/dt + A phi = load, with the streamline-upwind test functions W_a = N_a + tau v . grad N_a:
//
//   M_ab = (W_a, N_b)        load_a = (W_a, source)
//   A_ab = (W_a, v . grad N_b) + (grad N_a, k grad N_b) - (tau v . grad N_a, div(k grad N_b))
//
// The last term is left out on Q1, where it is as small as the element's own error.
import { lagrangeBasis } from '../../fem/basis'
import { CellValues } from '../../fem/cell-values'
import type { Grid } from '../../fem/grid'
import { gaussLine, gaussRule } from '../../fem/quadrature'

/** At the Gauss points. */
export interface TransportCoefficients {
  readonly velocity: Float64Array | undefined
  readonly diffusivity: Float64Array
  readonly source: Float64Array | undefined
}

export class TransportOperator {
  /** Of the cell last computed. */
  readonly mass: Float64Array
  readonly transport: Float64Array
  readonly load: Float64Array
  private readonly cellValues: CellValues
  /** Differentiates what is known only at the Gauss points. */
  private readonly throughPoints: CellValues | undefined
  /** v . grad N_b and div(k grad N_b), at one point. */
  private readonly advection: Float64Array
  private readonly diffusion: Float64Array

  constructor(
    private readonly grid: Grid,
    gaussPoints: number,
    private readonly coefficients: TransportCoefficients,
  ) {
    const rule = gaussRule(grid.dim, gaussPoints)
    const { size } = grid.basis
    this.cellValues = new CellValues(grid, rule)
    if (grid.order > 1 && coefficients.velocity) {
      this.throughPoints = new CellValues(
        grid,
        rule,
        lagrangeBasis(grid.cellRes.map(() => gaussLine(gaussPoints).points)),
      )
    }
    this.mass = new Float64Array(size * size)
    this.transport = new Float64Array(size * size)
    this.load = new Float64Array(size)
    this.advection = new Float64Array(size)
    this.diffusion = new Float64Array(size)
  }

  compute(cell: number): void {
    const { cellValues, mass, transport, load, advection, diffusion } = this
    const { velocity, diffusivity, source } = this.coefficients
    const { values, gradients: g, volumes, pointCount } = cellValues
    const { dim } = this.grid
    const size = load.length
    cellValues.moveTo(cell)
    this.throughPoints?.moveTo(cell)
    for (let i = 0; i < mass.length; i++) mass[i] = transport[i] = 0
    for (let a = 0; a < size; a++) load[a] = 0
    let greatest = 0
    for (let at = cell * pointCount; at < (cell + 1) * pointCount; at++) greatest = Math.max(greatest, diffusivity[at])

    for (let point = 0, at = cell * pointCount; point < pointCount; point++, at++) {
      const first = point * size
      const tau = velocity ? this.upwind(velocity, at, point, greatest) : 0
      if (this.throughPoints) this.differentiateFluxes(this.throughPoints, cell, point)
      const conductance = volumes[point] * diffusivity[at]
      for (let a = 0, entry = 0; a < size; a++) {
        const upwinded = volumes[point] * tau * advection[a]
        const test = volumes[point] * values[first + a] + upwinded
        const x = conductance * g[(first + a) * dim]
        const y = conductance * g[(first + a) * dim + 1]
        const z = dim === 3 ? conductance * g[(first + a) * dim + 2] : 0
        if (source) load[a] += test * source[at]
        for (let b = 0, h = first * dim; b < size; b++, h += dim, entry++) {
          mass[entry] += test * values[first + b]
          const conduction = x * g[h] + y * g[h + 1] + (dim === 3 ? z * g[h + 2] : 0)
          transport[entry] += test * advection[b] + conduction - upwinded * diffusion[b]
        }
      }
    }
  }

  /**
   * Fills `advection`, and returns tau. With h the distance between nodes, that is h / 2|v| where the flow dominates and
   * h^2 / 12k where diffusion does. It does not depend on the time step, so neither does a steady state.
   */
  private upwind(velocity: Float64Array, at: number, point: number, diffusivity: number): number {
    const { advection } = this
    const { gradients, inverses } = this.cellValues
    const { dim, order } = this.grid
    for (let b = 0, h = point * advection.length * dim; b < advection.length; b++) {
      let along = 0
      for (let i = 0; i < dim; i++) along += velocity[at * dim + i] * gradients[h++]
      advection[b] = along
    }
    let crossing = 0
    let fineness = 0
    for (let i = 0, entry = point * dim * dim; i < dim; i++) {
      let along = 0
      for (let j = 0; j < dim; j++, entry++) {
        along += inverses[entry] * velocity[at * dim + j]
        fineness += inverses[entry] * inverses[entry]
      }
      crossing += along * along
    }
    const spreading = 3 * order * diffusivity * fineness
    return crossing > 0 ? 1 / (order * Math.sqrt(crossing + spreading * spreading)) : 0
  }

  private differentiateFluxes({ gradients: derivatives }: CellValues, cell: number, point: number): void {
    const { diffusion } = this
    const { gradients, pointCount } = this.cellValues
    const { dim } = this.grid
    diffusion.fill(0)
    for (let other = 0; other < pointCount; other++) {
      for (let i = 0; i < dim; i++) {
        const weight =
          derivatives[(point * pointCount + other) * dim + i] * this.coefficients.diffusivity[cell * pointCount + other]
        if (weight === 0) continue
        for (let b = 0, h = other * diffusion.length * dim + i; b < diffusion.length; b++, h += dim)
          diffusion[b] += weight * gradients[h]
      }
    }
  }
}
