import { Constant, toFn, type Fn, type FnLike } from '../../function/fn'
import { antisymmetric, exp, symmetric, tanh } from '../../function/library'
import { symmetricEntries, symmetricSize } from '../../function/tensors'
import { invertJacobian } from '../../linalg/dense'
import type { MeshVariable } from '../../mesh/mesh-variable'
import { checkPositive } from '../../support/checks'
import { ModelError } from '../../support/errors'
import { formatNumber, formatPoint } from '../../support/format'
import { checkOptions, lock, refuseUnknownWrites } from '../../support/names'
import { swarmOn, type Swarm, type SwarmVariable } from '../../swarm/swarm'
import { checkUnknown } from '../system'

export interface MaxwellOptions {
  velocity: MeshVariable
  /** Its particles carry the stress. */
  swarm: Swarm
  viscosity: FnLike
  shearModulus: FnLike
  timeStep: number
}

/**
 * A viscoelastic material: dtau/dt = 2 G e - tau G / viscosity, in a frame that turns with it (Jaumann's rate).
 * Give Stokes its `viscosity` and `stressHistory`. After each solve call `update()`, then advect by `timeStep`.
 *
 * For a steady strain rate the step is exact: tau' = 2 viscosity (1 - d) e + d tau, with d = exp(-dt G / viscosity).
 */
export class Maxwell {
  /** The effective viscosity over one step. */
  readonly viscosity: Fn
  readonly stressHistory: Fn
  /** The deviatoric stress, a symmetric tensor. It starts at zero. */
  readonly stress: SwarmVariable
  private readonly step: Constant
  private readonly velocity: MeshVariable

  constructor(options: MaxwellOptions) {
    checkOptions('Maxwell', options, ['velocity', 'swarm', 'viscosity', 'shearModulus', 'timeStep'])
    this.velocity = checkUnknown('velocity', options.velocity, 'vector')
    const { grid } = this.velocity.field
    const viscosity = toFn(options.viscosity, 'viscosity')
    this.step = new Constant(checkPositive('timeStep', options.timeStep))
    const relaxation = this.step.mul(toFn(options.shearModulus, 'shearModulus')).div(viscosity)
    this.stress = swarmOn(grid, options.swarm, 'swarm').addVariable('double', symmetricSize(grid.dim), 'stress')
    // 1 - exp(-r), in a form that keeps its digits where r is tiny.
    const half = tanh(relaxation.div(2))
    this.viscosity = viscosity.mul(half.mul(2).div(half.add(1)))
    this.stressHistory = this.stress.mul(exp(relaxation.neg()))
    lock(this, 'viscosity', 'stressHistory', 'stress')
  }

  /** May be changed between an `update` and the next solve. */
  get timeStep(): number {
    return this.step.value as number
  }

  set timeStep(dt: number) {
    this.step.value = checkPositive('timeStep', dt)
  }

  /** Moves the stress on by one step, with the velocity just solved for. */
  update(): void {
    const { gradient, field } = this.velocity
    const { swarm, components } = this.stress
    const stress = symmetric(gradient).mul(this.viscosity.mul(2)).add(this.stressHistory).evaluateAt(swarm)
    const bad = stress.findIndex((value) => !Number.isFinite(value))
    if (bad >= 0) {
      throw new ModelError(
        `The stress would be ${formatNumber(stress[bad])} at ${formatPoint(swarm.coord(Math.floor(bad / components)))}. ` +
          'Check that viscosity and shearModulus are positive there.',
      )
    }
    rotate(stress, antisymmetric(gradient).mul(this.step).evaluateAt(swarm), field.dim)
    this.stress.data.set(stress)
  }
}
refuseUnknownWrites(Maxwell)

/** tau = R tau R', with Cayley's R = 2 inverse(I - W/2) - I for the turn W, which keeps the invariants exactly. */
function rotate(stresses: Float64Array, turns: Float64Array, dim: number): void {
  const entries = symmetricEntries(dim)
  const [matrix, rotation, full] = [0, 1, 2].map(() => new Float64Array(dim * dim))
  const identity = matrix.map((_, at) => Number(at % (dim + 1) === 0))
  for (let first = 0, turn = 0; first < stresses.length; first += entries.length) {
    for (let at = 0; at < matrix.length; at++) matrix[at] = identity[at] - turns[turn++] / 2
    invertJacobian(matrix, dim, rotation, 0)
    for (let at = 0; at < matrix.length; at++) rotation[at] = 2 * rotation[at] - identity[at]
    for (let n = 0; n < entries.length; n++) {
      full[entries[n][0] * dim + entries[n][1]] = full[entries[n][1] * dim + entries[n][0]] = stresses[first + n]
    }
    for (let n = 0; n < entries.length; n++) {
      let sum = 0
      for (let k = 0; k < dim; k++) {
        for (let l = 0; l < dim; l++)
          sum += rotation[entries[n][0] * dim + k] * full[k * dim + l] * rotation[entries[n][1] * dim + l]
      }
      stresses[first + n] = sum
    }
  }
}
