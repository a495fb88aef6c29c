import { withArena } from '../../compute/heap'
import { addAtPoints, addFlux, addSource } from '../../fem/loads'
import type { Fn, FnLike } from '../../function/fn'
import type { IndexSet } from '../../mesh/index-set'
import type { MeshVariable } from '../../mesh/mesh-variable'
import { ModelError } from '../../support/errors'
import type { Coefficient } from '../coefficient'
import { contrastNotices } from '../contrast'
import type { LinearSettings } from '../method'
import { SteadySystem, type LinearStep, type SystemOptions } from '../system'
import { inflowThrough } from './boundary-flux'
import { DiffusionSolver, residualOf } from './diffusion-solver'
import type { DiffusionState } from './diffusion-state'

/** What heat conduction and Darcy flow share: div q = source, with q = diffusivity (bodyForce - grad u). */
export abstract class DiffusionSystem extends SteadySystem {
  private readonly conductivity: Coefficient
  private readonly quantity: string
  private solver: DiffusionSolver | undefined
  private solved: DiffusionState | undefined

  /** @internal */
  protected constructor(quantity: string, unknown: MeshVariable, options: SystemOptions & { diffusivity: FnLike }) {
    super(unknown, options)
    this.quantity = quantity
    this.conductivity = this.addCoefficient({ name: 'diffusivity', range: 'positive' }, options.diffusivity)
  }

  get diffusivity(): Fn {
    return this.conductivity.fn
  }

  set diffusivity(value: FnLike) {
    this.conductivity.assign(value)
  }

  /**
   * The heat or fluid that flowed into the domain in the last solve, through the boundary faces within `nodes` and at
   * its held inner nodes. It comes from the weak form's residual: an insulated wall gives zero, and the budget closes.
   */
  boundaryFlux(nodes: IndexSet): number {
    return inflowThrough(nodes, this, this.solved)
  }

  /** @internal */
  override snapshot(): () => void {
    const { solved } = this
    const restoreVariables = super.snapshot()
    return () => {
      restoreVariables()
      this.solved = solved
    }
  }

  /** @internal Weak form: (diffusivity grad u, grad w) = (source, w) + (diffusivity bodyForce, grad w) + <flux, w> */
  protected solveDiffusion(
    { source, bodyForce }: { source?: Coefficient; bodyForce?: Float64Array },
    held: Float64Array,
    settings: LinearSettings,
  ): LinearStep & { state: DiffusionState } {
    const { grid, rule, boundary } = this
    const { space, data } = this.unknowns[0].field
    if (boundary.held[0].size === 0) {
      throw new ModelError(
        `The problem has no unique solution: no ${this.quantity} is fixed, so any constant could be added. ` +
          'Hold at least one node with a DirichletCondition.',
      )
    }
    const diffusivity = this.conductivity.evaluate()
    const fluxes = boundary.evaluateFluxes(this.gaussPoints)
    const load = new Float64Array(grid.nodeCount)
    withArena((arena) => {
      const made = source?.evaluateUnlessZero(arena)
      if (made) addSource(space, rule, made, load)
    })
    const driven = bodyForce?.map((force, at) => force * diffusivity[Math.floor(at / grid.dim)])
    if (driven) addFlux(space, rule, driven, load)
    for (const { points, values } of fluxes) addAtPoints(points, values, load)

    this.solver ??= new DiffusionSolver(grid, rule, boundary.held)
    const { solution, contrast, ...outcome } = this.solver.solve(
      { diffusivity, load, held, guess: data, hydrostatic: bodyForce !== undefined },
      settings,
    )
    data.set(solution)
    const residual = (): Float64Array => residualOf(grid, rule, diffusivity, solution, load)
    const state = { space, rule, coords: grid.deformedCoords, diffusivity, bodyForce, fluxes, solution, residual }
    this.solved = state
    return { ...outcome, notices: contrastNotices('diffusivity', contrast), negligible: [], state }
  }
}
