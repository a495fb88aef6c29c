import type { Fn, FnLike } from '../../function/fn'
import type { MeshVariable } from '../../mesh/mesh-variable'
import { checkOptions, lock } from '../../support/names'
import type { Coefficient } from '../coefficient'
import { lumpedProjection } from '../projection'
import type { LinearSettings } from '../method'
import { checkSameMesh, checkUnknown, SYSTEM_OPTIONS, type LinearStep, type SystemOptions } from '../system'
import { fluxAtGaussPoints } from './diffusion-state'
import { DiffusionSystem } from './diffusion-system'

export interface SteadyStateDarcyFlowOptions extends SystemOptions {
  /** A scalar on the mesh itself, not the submesh. It receives the solution. */
  pressure: MeshVariable
  /** Permeability over the fluid's viscosity. Positive. */
  diffusivity: FnLike
  /** The fluid's density times gravity, a vector. Default 0. */
  bodyForce?: FnLike
  /** A vector on the mesh. It receives the Darcy velocity q after each solve. */
  velocity?: MeshVariable
}

/** Steady flow through a porous medium: div q = 0, with q = diffusivity (bodyForce - grad p). */
export class SteadyStateDarcyFlow extends DiffusionSystem {
  readonly pressure: MeshVariable
  readonly velocity: MeshVariable | undefined
  private readonly force: Coefficient

  constructor(options: SteadyStateDarcyFlowOptions) {
    const known = ['pressure', 'diffusivity', 'bodyForce', 'velocity', ...SYSTEM_OPTIONS] as const
    checkOptions('SteadyStateDarcyFlow', options, known)
    super('pressure', checkUnknown('pressure', options.pressure, 'scalar'), options)
    this.pressure = options.pressure
    this.velocity = options.velocity
    lock(this, 'pressure', 'velocity')
    this.force = this.addCoefficient(
      { name: 'bodyForce', range: 'finite', components: this.grid.dim },
      options.bodyForce ?? 0,
    )
    if (options.velocity === undefined) return
    checkSameMesh(checkUnknown('velocity', options.velocity, 'vector'), 'velocity', this.grid)
    this.unknowns.push(options.velocity)
  }

  get bodyForce(): Fn {
    return this.force.fn
  }

  set bodyForce(value: FnLike) {
    this.force.assign(value)
  }

  /** @internal */
  get title(): string {
    return 'SteadyStateDarcyFlow'
  }

  /** @internal */
  solveLinear(held: Float64Array, settings: LinearSettings): LinearStep {
    const step = this.solveDiffusion({ bodyForce: this.force.evaluateUnlessZero() }, held, settings)
    // Unlike the best fit, the lumped projection does not ring at a layer's edge.
    this.velocity?.data.set(lumpedProjection(step.state.space, this.rule, fluxAtGaussPoints(step.state)))
    return step
  }
}
