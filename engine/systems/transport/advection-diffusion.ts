import { heapLimit } from '../../compute/heap'
import { evaluateOnCells } from '../../fem/evaluate'
import { addAtPoints } from '../../fem/loads'
import { courantStep, finiteValues } from '../../fem/trajectories'
import type { Fn, FnLike } from '../../function/fn'
import { distance, norm } from '../../linalg/vectors'
import type { IndexSet } from '../../mesh/index-set'
import { MeshVariable } from '../../mesh/mesh-variable'
import { warnings } from '../../support/channel'
import { checkTimeStep } from '../../support/checks'
import { ModelError } from '../../support/errors'
import { formatNumber } from '../../support/format'
import { requireMemory } from '../../support/machine'
import { checkChoice, checkOptions, lock } from '../../support/names'
import { during } from '../../support/phases'
import { keepInCheckpoints } from '../../support/state'
import type { Coefficient } from '../coefficient'
import { inflowThrough } from '../diffusion/boundary-flux'
import type { DiffusionState } from '../diffusion/diffusion-state'
import { reported, type SolveReport } from '../reports'
import { checkSameMesh, checkUnknown, System, SYSTEM_OPTIONS, type SystemOptions } from '../system'
import { Bounds } from './bounds'
import { ImplicitStepper } from './implicit-step'
import { loadLastStep, saveLastStep } from './last-step'
import { advect } from './semi-lagrangian'
import { diffusionStep, reactionStep } from './step-limits'

export interface AdvectionDiffusionOptions extends SystemOptions {
  /** A scalar on the mesh. Its values are the initial condition, and each step moves them on. */
  phi: MeshVariable
  /** A vector on the mesh. It is frozen over each step. */
  velocity: MeshVariable
  /** Zero or positive. */
  diffusivity: FnLike
  /** Default 0. */
  source?: FnLike
  /** 'SUPG', the default, is implicit and streamline-upwinded. 'SLCN' is semi-Lagrangian with Crank-Nicolson diffusion. */
  method?: 'SUPG' | 'SLCN'
}

/** One implicit step, of the whole equation or of its diffusion alone. */
interface Substep extends DiffusionState {
  readonly end: Float64Array
  readonly hadSource: boolean
}

/** For coefficients that read phi: the change between two tries, relative to the step's own, at which they agree. */
const NONLINEAR_TOLERANCE = 1e-5
const MAX_NONLINEAR_ITERATIONS = 50

/** d(phi)/dt + velocity . grad phi = div(diffusivity grad phi) + source, to second order in time, for any step. */
export class AdvectionDiffusion extends System {
  readonly phi: MeshVariable
  readonly velocity: MeshVariable
  private readonly method: 'SUPG' | 'SLCN'
  private readonly terms: Record<'diffusivity' | 'source', Coefficient>
  private readonly bounds = new Bounds()
  private stepper: ImplicitStepper | undefined
  private last: DiffusionState | undefined
  /** The grid's `surfaceLift` that phi has been corrected for. */
  private lift: Float64Array | undefined
  private warned = false

  constructor(options: AdvectionDiffusionOptions) {
    checkOptions('AdvectionDiffusion', options, [
      'phi',
      'velocity',
      'diffusivity',
      'source',
      'method',
      ...SYSTEM_OPTIONS,
    ])
    super(checkUnknown('phi', options.phi, 'scalar'), options)
    const { grid } = this
    this.phi = options.phi
    this.velocity = checkUnknown('velocity', options.velocity, 'vector')
    checkSameMesh(this.velocity, 'velocity', grid)
    this.method = checkChoice('method', options.method ?? 'SUPG', ['SUPG', 'SLCN'])
    this.terms = {
      diffusivity: this.addCoefficient({ name: 'diffusivity', range: 'nonNegative' }, options.diffusivity),
      source: this.addCoefficient({ name: 'source', range: 'finite' }, options.source ?? 0),
    }
    lock(this, 'phi', 'velocity')
    this.lift = grid.surfaceLift
    // The cell matrices, three assembled ones and their pattern, and the Krylov vectors.
    const bytes = 44 * grid.cellCount * grid.basis.size ** 2 + 400 * grid.nodeCount
    requireMemory(`AdvectionDiffusion on ${grid.cellRes.join(' x ')} elements`, bytes, heapLimit())
    keepInCheckpoints({
      kind: 'AdvectionDiffusion',
      save: () => ({ lift: this.lift, ...this.bounds.save(), ...saveLastStep(this, this.last) }),
      load: (state) => {
        this.lift = state.lift
        this.bounds.load(state)
        this.last = loadLastStep(this, state)
      },
    })
  }

  get diffusivity(): Fn {
    return this.terms.diffusivity.fn
  }

  set diffusivity(value: FnLike) {
    this.terms.diffusivity.assign(value)
  }

  get source(): Fn {
    return this.terms.source.fn
  }

  set source(value: FnLike) {
    this.terms.source.assign(value)
  }

  /** @internal */
  get title(): string {
    return 'AdvectionDiffusion'
  }

  /**
   * A step that is accurate for the present velocity: the flow crosses half the distance between nodes. Where little
   * moves, it resolves diffusion across the whole box, and a source that reads phi. Longer steps are stable too.
   */
  maxDt(): number {
    const { grid, phi, velocity, terms } = this
    const advection = courantStep(grid, finiteValues(velocity.field))
    return Math.min(advection, diffusionStep(grid, terms.diffusivity.evaluate()), reactionStep(phi, terms.source))
  }

  /** Takes one step. Where it fails it throws, and phi is as it was. */
  integrate(dt: number): void {
    if (checkTimeStep(dt) === 0) return
    reported(this, (report) => {
      const restore = this.snapshot()
      try {
        during('setup', () => this.advance(dt, report))
      } catch (error) {
        restore()
        throw error
      }
    })
  }

  /**
   * What diffused into the domain through the boundary faces within `nodes`, per time, over the last step.
   * It comes from the weak form's residual, which is far more accurate than the gradient at the wall.
   */
  boundaryFlux(nodes: IndexSet): number {
    return inflowThrough(nodes, this, this.last)
  }

  private advance(dt: number, report: SolveReport): void {
    const { phi, grid, boundary, bounds } = this
    boundary.checkStillValid()
    this.stepper ??= new ImplicitStepper(
      grid,
      this.gaussPoints,
      boundary.held[0],
      this.method === 'SUPG' ? 'sdirk' : 'crankNicolson',
    )
    const held = boundary.readHeldValues()
    const conforming = (values: Float64Array): Float64Array => {
      const { masters } = grid
      const result = values.slice()
      for (const node of boundary.held[0]) result[masters[node]] = held[node]
      for (let node = 0; node < result.length; node++) result[node] = result[masters[node]]
      return result
    }
    const start = conforming(finiteValues(phi.field))
    const velocity = this.velocityPastNodes(dt)
    bounds.widenTo(start)

    let step: Substep
    if (this.method === 'SUPG') {
      step = this.substep(start, evaluateOnCells(velocity, grid, this.rule), dt, report)
    } else {
      // Strang's splitting: half the diffusion, the advection, and the other half.
      const before = this.substep(start, undefined, dt / 2, report)
      const moved = advect(phi.field.space, before.end, velocity.data, dt)
      const limited = before.hadSource
        ? moved
        : moved.map((value) => Math.max(bounds.low, Math.min(value, bounds.high)))
      const after = this.substep(conforming(limited), undefined, dt / 2, report)
      const residual = (): Float64Array => midpoint(before.residual(), after.residual())
      step = { ...after, hadSource: before.hadSource || after.hadSource, residual }
    }
    phi.data.set(step.end)
    this.last = step
    this.lift = grid.surfaceLift

    const warning = bounds.review(step.end, step.hadSource, phi.field.label)
    if (!warning) return
    report.warnings.push(warning)
    if (!this.warned) warnings.emit(warning)
    this.warned = true
  }

  /** Coefficients that read phi are taken in the middle of the step, by Picard iteration, which keeps the second order. */
  private substep(start: Float64Array, velocity: Float64Array | undefined, dt: number, report: SolveReport): Substep {
    const { phi } = this
    phi.data.set(start)
    let step = this.linearSubstep(start, velocity, dt, report)
    if (this.nonlinearities().length === 0) return step
    const diverged = 1e6 * (norm(start) + norm(step.end))
    let change = Infinity
    for (let iteration = 1; iteration <= MAX_NONLINEAR_ITERATIONS && norm(step.end) <= diverged; iteration++) {
      const previous = step.end
      phi.data.set(midpoint(start, previous))
      step = this.linearSubstep(start, velocity, dt, report)
      change = distance(step.end, previous) / (distance(step.end, start) + 1e-7 * norm(start)) || 0
      report.changeHistory[report.nonLinearIterations++] = change
      if (change <= NONLINEAR_TOLERANCE) return step
    }
    throw new ModelError(
      `A time step did not converge: ${this.nonlinearities()[0].name} reads phi, and the change between iterations ` +
        `stays at ${formatNumber(change)}. Take a shorter step.`,
    )
  }

  private linearSubstep(
    start: Float64Array,
    velocity: Float64Array | undefined,
    dt: number,
    report: SolveReport,
  ): Substep {
    const { grid, rule, gaussPoints, terms } = this
    const diffusivity = terms.diffusivity.evaluate()
    const source = terms.source.evaluateUnlessZero()
    const fluxes = this.boundary.evaluateFluxes(gaussPoints)
    const inflow = new Float64Array(grid.nodeCount)
    for (const { points, values } of fluxes) addAtPoints(points, values, inflow)
    const problem = { velocity, diffusivity, source, start, inflow, dt }
    const { end, mean, residual } = (this.stepper as ImplicitStepper).step(problem, report)
    const hadSource = norm(inflow) > 0 || (source !== undefined && norm(source) > 0)
    const { space } = this.phi.field
    return {
      space,
      rule,
      coords: grid.deformedCoords,
      diffusivity,
      bodyForce: undefined,
      fluxes,
      solution: mean,
      residual,
      end,
      hadSource,
    }
  }

  /** A free surface carries nodes, and phi with them. Taking their motion off the flow puts phi back. */
  private velocityPastNodes(dt: number): MeshVariable {
    const { velocity, lift, grid } = this
    const flow = finiteValues(velocity.field)
    if (!grid.surfaceLift || grid.surfaceLift === lift) return velocity
    const relative = new MeshVariable(velocity.field.space, grid.dim)
    relative.data.set(flow)
    grid.surfaceLift.forEach(
      (lifted, node) => (relative.data[grid.dim * node + 1] -= (lifted - (lift?.[node] ?? 0)) / dt),
    )
    return relative
  }
}

function midpoint(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, i) => (value + b[i]) / 2)
}
