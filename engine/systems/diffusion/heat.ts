import type { Fn, FnLike } from '../../function/fn'
import type { MeshVariable } from '../../mesh/mesh-variable'
import { checkOptions, lock } from '../../support/names'
import type { Coefficient } from '../coefficient'
import type { LinearSettings } from '../method'
import { checkUnknown, SYSTEM_OPTIONS, type LinearStep, type SystemOptions } from '../system'
import { DiffusionSystem } from './diffusion-system'

export interface SteadyStateHeatOptions extends SystemOptions {
  /** A scalar on the mesh. It receives the solution. */
  temperature: MeshVariable
  /** Positive. With heating in W/m³ and fluxes in W/m², it is the conductivity in W/m/K. */
  diffusivity: FnLike
  /** Heat produced per volume. Default 0. */
  heating?: FnLike
}

/** Steady heat conduction: -div(diffusivity grad T) = heating. */
export class SteadyStateHeat extends DiffusionSystem {
  readonly temperature: MeshVariable
  private readonly source: Coefficient

  constructor(options: SteadyStateHeatOptions) {
    checkOptions('SteadyStateHeat', options, ['temperature', 'diffusivity', 'heating', ...SYSTEM_OPTIONS])
    super('temperature', checkUnknown('temperature', options.temperature, 'scalar'), options)
    this.temperature = options.temperature
    lock(this, 'temperature')
    this.source = this.addCoefficient({ name: 'heating', range: 'finite' }, options.heating ?? 0)
  }

  get heating(): Fn {
    return this.source.fn
  }

  set heating(value: FnLike) {
    this.source.assign(value)
  }

  /** @internal */
  get title(): string {
    return 'SteadyStateHeat'
  }

  /** @internal */
  solveLinear(held: Float64Array, settings: LinearSettings): LinearStep {
    return this.solveDiffusion({ source: this.source }, held, settings)
  }
}
