import type { Equations } from '../../conditions/equations'
import type { Rule } from '../../fem/quadrature'
import type { Space } from '../../fem/space'
import { Multifrontal } from '../../linalg/multifrontal'
import { solveRefined, type LinearOutcome, type LinearSystem } from '../../linalg/refinement'
import { addScaled, divide, multiply, norm } from '../../linalg/vectors'
import { sameInputs, singularToRounding, type Inputs } from '../direct-method'
import type { Notice } from '../system'
import { factorStokes, type StokesMatrix } from './augmented-lagrangian'
import { massBlocks } from './cell-blocks'
import { Divergence } from './divergence'
import { balanceMass } from './mass-balance'
import { PressureModes } from './pressure-modes'
import type { SurfaceDrag } from './surface-drag'
import { ViscousOperator } from './viscous-operator'

export interface StokesProblem {
  /** At the Gauss points. */
  readonly viscosity: Float64Array
  readonly oneOnLambda: Float64Array | undefined
  readonly surface: SurfaceDrag | undefined
  /** Nodal vectors. */
  readonly forces: Float64Array
  readonly held: Float64Array
  /** The source's integral against each pressure function. */
  readonly source: Float64Array
  finerImbalance(): number
}

export interface StokesSolution extends LinearOutcome {
  readonly velocity: Float64Array
  readonly pressure: Float64Array
  /** The sizes of the two in the scaled norm, where they can be compared. */
  readonly sizes: readonly [velocity: number, pressure: number]
  readonly factorReused: boolean
  readonly notices: readonly Notice[]
}

/** The parts of the matrix that do not depend on the viscosity. */
interface Coupling extends Omit<StokesMatrix, 'viscous'> {
  readonly inputs: Inputs
  readonly modes: PressureModes
}

interface Factored {
  readonly inputs: Inputs
  readonly matrix: StokesMatrix
  readonly system: LinearSystem
  /** The index of its penalty in `STRENGTHS`. */
  readonly attempt: number
}

/** Where rounding spoils the factor, as at extreme contrasts, a weaker penalty is tried. */
const STRENGTHS = [1, 1e-2, 1e-4]

/** Solves the discrete Stokes equations, and keeps each part of the work while what it came from stays the same. */
export class StokesSolver {
  private readonly cholesky: Multifrontal
  private coupling: Coupling | undefined
  private factored: Factored | undefined

  constructor(
    readonly equations: Equations,
    private readonly pressureSpace: Space,
    private readonly rule: Rule,
  ) {
    this.cholesky = new Multifrontal(equations, 'cholesky')
  }

  solve(problem: StokesProblem, tolerance: number): StokesSolution {
    const { grid } = this.equations
    const coupling = this.couple(problem.oneOnLambda)
    const inputs = [problem.viscosity, problem.surface?.drag, ...coupling.inputs]
    const kept = sameInputs(this.factored?.inputs, inputs) ? this.factored : undefined
    const matrix = kept?.matrix ?? {
      ...coupling,
      viscous: new ViscousOperator(grid, this.rule, problem.viscosity, problem.surface),
    }

    let best: StokesSolution | undefined
    for (let attempt = kept?.attempt ?? 0; attempt < STRENGTHS.length && !best?.converged; attempt++) {
      const factorReused = attempt === kept?.attempt
      if (!factorReused) {
        this.factored = undefined
        const system = factorStokes(matrix, this.cholesky, STRENGTHS[attempt])
        this.factored = system && { inputs, matrix, system, attempt }
      }
      if (!this.factored) continue
      const solution = { ...this.iterate(this.factored, coupling.modes, problem, tolerance), factorReused }
      if (!best || !(best.residual <= solution.residual)) best = solution
    }
    if (!best) throw singularToRounding('viscosity', problem.viscosity)
    if (!best.converged) this.factored = undefined
    return best
  }

  private couple(oneOnLambda: Float64Array | undefined): Coupling {
    const { equations, pressureSpace, rule } = this
    const inputs = [oneOnLambda, equations.grid.deformedCoords]
    if (this.coupling && sameInputs(this.coupling.inputs, inputs)) return this.coupling
    const divergence = new Divergence(equations, pressureSpace, rule)
    const mass = massBlocks(pressureSpace, rule)
    const compressibility = oneOnLambda && massBlocks(pressureSpace, rule, oneOnLambda)
    const modes = new PressureModes(divergence, mass, compressibility)
    return (this.coupling = { inputs, divergence, mass, compressibility, modes })
  }

  private iterate(
    { matrix, system }: Factored,
    modes: PressureModes,
    { forces, held, source, finerImbalance }: StokesProblem,
    tolerance: number,
  ): Omit<StokesSolution, 'factorReused'> {
    const { equations } = this
    const { scaling } = system
    const pressureOf = (vector: Float64Array): Float64Array => vector.subarray(equations.equationCount)

    // The held velocities move to the right-hand side.
    const velocity = new Float64Array(held.length)
    matrix.viscous.apply(held, velocity)
    const remaining = forces.slice()
    addScaled(remaining, -1, velocity)
    const rhs = new Float64Array(scaling.length)
    equations.collect(remaining, rhs)
    pressureOf(rhs).set(source)
    matrix.divergence.add(-1, held, pressureOf(rhs))

    const scaled = new Float64Array(rhs.length)
    multiply(scaled, rhs, scaling)
    const continuity = { rhs: pressureOf(rhs), scaling: pressureOf(scaling), load: norm(scaled), held, finerImbalance }
    const notices = balanceMass(modes, matrix.divergence, continuity)

    const makeConsistent = (residual: Float64Array): void => modes.removeFromContinuity(pressureOf(residual))
    const { solution, ...outcome } = solveRefined({ ...system, makeConsistent }, rhs, tolerance)
    modes.removeFromPressure(pressureOf(solution))
    equations.spread(solution, velocity, held)
    divide(scaled, solution, scaling)
    const sizes = [norm(scaled.subarray(0, equations.equationCount)), norm(pressureOf(scaled))] as const
    return { ...outcome, velocity, pressure: pressureOf(solution), sizes, notices }
  }
}
