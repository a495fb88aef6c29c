import { withArena } from '../../compute/heap'
import { integrateOverVolume } from '../../fem/integrate'
import { addAtPoints, addFlux, addSource, nodeVolumes } from '../../fem/loads'
import { toFn, type Fn, type FnLike } from '../../function/fn'
import { dot } from '../../function/maths'
import { symmetricEntries, symmetricSize } from '../../function/tensors'
import { dot as dotProduct } from '../../linalg/vectors'
import { MeshVariable } from '../../mesh/mesh-variable'
import { checkInstance } from '../../support/checks'
import { ModelError } from '../../support/errors'
import { counted } from '../../support/format'
import { checkChoice, checkOptions, lock } from '../../support/names'
import { AVERAGINGS, type Averaging } from '../averaging'
import type { Coefficient } from '../coefficient'
import { contrastNotices, contrastOf } from '../contrast'
import type { LinearSettings } from '../method'
import {
  checkSameMesh,
  checkUnknown,
  SteadySystem,
  SYSTEM_OPTIONS,
  type LinearStep,
  type SystemOptions,
} from '../system'
import { balanceForces, driftAxes, removeDrift } from './rigid-motions'
import { smoothInflow } from './smooth-inflow'
import { StokesSolver } from './stokes-solver'
import { surfaceDrag } from './surface-drag'

export interface StokesOptions extends SystemOptions {
  /** A vector on the mesh. It receives the solution. */
  velocity: MeshVariable
  /** A scalar on `mesh.subMesh`. Where the conditions leave its level free, its volume mean is zero. */
  pressure: MeshVariable
  /** Positive. */
  viscosity: FnLike
  /** Force per volume, a vector: density times gravity. Default 0. */
  bodyForce?: FnLike
  /** One over the bulk viscosity; material may compress where it is positive. Default 0. */
  oneOnLambda?: FnLike
  /** Volume made per volume and time. Default 0. */
  source?: FnLike
  /** A symmetric tensor that is added to the stress, such as the elastic stress of the last time step. Default 0. */
  stressHistory?: FnLike
  /** Gives each cell one viscosity: this mean of the values in it. By default it varies within cells. */
  viscosityAveraging?: Averaging
}

const COEFFICIENTS = ['viscosity', 'bodyForce', 'oneOnLambda', 'source', 'stressHistory'] as const

/** A variable this far below the other, in the scaled norm, is zero but for the solver's error. */
const NEGLIGIBLE = 1e-10

/**
 * Creeping flow: div(2 viscosity e + stressHistory - p I) + bodyForce = 0 and div v + oneOnLambda p = source,
 * with e = symmetric(grad v). Every coefficient may be assigned between solves.
 */
export class Stokes extends SteadySystem {
  readonly velocity: MeshVariable
  readonly pressure: MeshVariable
  private readonly terms: Record<(typeof COEFFICIENTS)[number], Coefficient>
  /** @internal Set by a free surface: how long it will move with the next solution, times its theta. */
  surfaceTime = 0
  private solver: StokesSolver | undefined

  constructor(options: StokesOptions) {
    checkOptions('Stokes', options, ['velocity', 'pressure', ...COEFFICIENTS, 'viscosityAveraging', ...SYSTEM_OPTIONS])
    super(checkUnknown('velocity', options.velocity, 'vector'), options)
    this.velocity = options.velocity
    this.pressure = checkPressure(options.pressure)
    checkSameMesh(this.pressure, 'pressure', this.grid)
    this.unknowns.push(this.pressure)
    lock(this, 'velocity', 'pressure')
    const { dim } = this.grid
    const { viscosity, bodyForce = 0, oneOnLambda = 0, source = 0, stressHistory = 0 } = options
    const averaging = options.viscosityAveraging
    if (averaging !== undefined) checkChoice('viscosityAveraging', averaging, AVERAGINGS)
    this.terms = {
      viscosity: this.addCoefficient({ name: 'viscosity', range: 'positive', averaging }, viscosity),
      bodyForce: this.addCoefficient({ name: 'bodyForce', range: 'finite', components: dim }, bodyForce),
      oneOnLambda: this.addCoefficient({ name: 'oneOnLambda', range: 'nonNegative' }, oneOnLambda),
      source: this.addCoefficient({ name: 'source', range: 'finite' }, source),
      stressHistory: this.addCoefficient(
        { name: 'stressHistory', range: 'finite', components: symmetricSize(dim) },
        stressHistory,
      ),
    }
  }

  get viscosity(): Fn {
    return this.terms.viscosity.fn
  }

  set viscosity(value: FnLike) {
    this.terms.viscosity.assign(value)
  }

  get bodyForce(): Fn {
    return this.terms.bodyForce.fn
  }

  set bodyForce(value: FnLike) {
    this.terms.bodyForce.assign(value)
  }

  get oneOnLambda(): Fn {
    return this.terms.oneOnLambda.fn
  }

  set oneOnLambda(value: FnLike) {
    this.terms.oneOnLambda.assign(value)
  }

  get source(): Fn {
    return this.terms.source.fn
  }

  set source(value: FnLike) {
    this.terms.source.assign(value)
  }

  get stressHistory(): Fn {
    return this.terms.stressHistory.fn
  }

  set stressHistory(value: FnLike) {
    this.terms.stressHistory.assign(value)
  }

  /** The root of the volume mean of v . v, from the present velocity. */
  velocityRms(): number {
    const { velocity, grid } = this
    const [squares, volume] = integrateOverVolume(toFn([dot(velocity, velocity), 1]), grid, this.gaussPoints)
    return Math.sqrt(squares / volume)
  }

  /** @internal */
  get title(): string {
    return 'Stokes'
  }

  /** @internal */
  solveLinear(held: Float64Array, settings: LinearSettings): LinearStep {
    const { grid, rule, terms, boundary, velocity, pressure } = this
    const drifting = driftAxes(grid, boundary.held)
    const viscosity = terms.viscosity.evaluate()
    const oneOnLambda = terms.oneOnLambda.evaluateUnlessZero()
    const { surface, forces } = withArena((arena) => {
      const bodyForce = terms.bodyForce.evaluateUnlessZero(arena)
      const dragged = bodyForce && this.surfaceTime > 0
      return {
        surface: dragged ? surfaceDrag(grid, this.gaussPoints, bodyForce, this.surfaceTime, drifting) : undefined,
        forces: this.forces(bodyForce),
      }
    })
    const drifts = drifting.map((axis) => balanceForces(axis, grid.dim, forces, () => this.finerNetForce(axis)))
    const source = new Float64Array(pressure.data.length)
    const made = terms.source.evaluateUnlessZero()
    if (made) addSource(pressure.field.space, rule, made, source)
    const finerImbalance = (): number =>
      smoothInflow(grid, held) + integrateOverVolume(terms.source.fn, grid, this.gaussPoints + 2)[0]

    // With the forces in balance, holding one node stops a drift and takes no force.
    const stopped = boundary.held.map((nodes, axis) => (drifting.includes(axis) ? [0] : nodes))
    this.solver ??= new StokesSolver(pressure.field.space, rule, stopped)
    const solved = this.solver.solve(
      { viscosity, oneOnLambda, surface, forces, held, source, finerImbalance, guess: [velocity.data, pressure.data] },
      settings,
    )
    for (const axis of drifting) removeDrift(axis, solved.velocity, nodeVolumes(velocity.field.space, rule))
    velocity.data.set(solved.velocity)
    pressure.data.set(solved.pressure)

    return {
      ...solved,
      notices: [...drifts, ...solved.notices, ...contrastNotices('viscosity', contrastOf(viscosity))],
      negligible: this.unknowns.filter((_, index) => solved.sizes[index] < NEGLIGIBLE * solved.sizes[1 - index]),
    }
  }

  private finerNetForce(axis: number): number {
    const gaussPoints = this.gaussPoints + 2
    const tractions = this.boundary.evaluateFluxes(gaussPoints).filter(({ faces }) => faces.component === axis)
    const inside = integrateOverVolume(this.bodyForce, this.grid, gaussPoints)[axis]
    return tractions.reduce((sum, { points, values }) => sum + dotProduct(points.measures(), values), inside)
  }

  /** (bodyForce, w) - (stressHistory, grad w) + <traction, w>, as a nodal vector. */
  private forces(bodyForce: Float64Array | undefined): Float64Array {
    const { rule, terms } = this
    const { space, data } = this.velocity.field
    const forces = new Float64Array(data.length)
    if (bodyForce) addSource(space, rule, bodyForce, forces)
    const history = terms.stressHistory.evaluateUnlessZero()
    if (history) addFlux(space, rule, negatedFullTensors(history, this.grid.dim), forces)
    for (const { faces, points, values } of this.boundary.evaluateFluxes(this.gaussPoints)) {
      addAtPoints(points, values, forces, faces.component)
    }
    return forces
  }
}

function checkPressure(value: unknown): MeshVariable {
  const remedy = 'made by mesh.subMesh.addVariable(1)'
  const pressure = checkInstance('pressure', value, MeshVariable, `a variable ${remedy}`)
  const { continuous } = pressure.field.space
  if (!continuous && pressure.components === 1) return pressure
  const found = continuous ? 'lives on the mesh' : `has ${counted(pressure.components, 'component')}`
  throw new ModelError(`pressure ${found}, but must be a scalar on the submesh, ${remedy}.`)
}

function negatedFullTensors(symmetric: Float64Array, dim: number): Float64Array {
  const entries = symmetricEntries(dim)
  const full = new Float64Array((symmetric.length / entries.length) * dim * dim)
  for (const [index, [i, j]] of entries.entries()) {
    for (let from = index, to = 0; from < symmetric.length; from += entries.length, to += dim * dim) {
      full[to + i * dim + j] = full[to + j * dim + i] = -symmetric[from]
    }
  }
  return full
}
