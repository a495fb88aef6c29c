// One step of M dphi/dt + A phi = load, solved for the change in phi, which is zero at held nodes.
//
// With S = M + c dt A and r = c dt (load - A phi), the first stage is S d1 = r.
//   Crank-Nicolson, c = 1/2: the change is 2 d1.
//   Two-stage SDIRK, c = 1 - 1/sqrt(2): it is d2, from S d2 = r + (1 - c)/c M d1.
// Both are second order and stable for any step. Only the second also damps what the step is too long to resolve.
import { withArena, type Arena } from '../../compute/heap'
import { Lease } from '../../compute/lease'
import type { Grid } from '../../fem/grid'
import { combine } from '../../linalg/heap-vectors'
import { Lattice, storedCells } from '../../linalg/lattice'
import { ModelError } from '../../support/errors'
import { formatNumber } from '../../support/format'
import { addLinearSolve, type SolveReport } from '../reports'
import { STAGE_TOLERANCE, StageSolver } from './stage-solver'
import { transportCells, type TransportCoefficients } from './transport-cells'

export interface StepProblem extends TransportCoefficients {
  /** Nodal vectors. The second is what Neumann conditions add to the load. */
  readonly start: Float64Array
  readonly inflow: Float64Array
  readonly dt: number
}

export interface StepResult {
  readonly end: Float64Array
  /** The state in which the step took its fluxes: M (end - start) / dt + A mean = load at every free node. */
  readonly mean: Float64Array
  /** Of that equation, at every node. */
  residual(): Float64Array
}

export class ImplicitStepper {
  private readonly solver: Lease<StageSolver>
  private readonly weight: number

  constructor(
    private readonly grid: Grid,
    private readonly gaussPoints: number,
    held: Iterable<number>,
    private readonly scheme: 'sdirk' | 'crankNicolson',
  ) {
    this.solver = new Lease((arena) => new StageSolver(arena, new Lattice(arena, { ...grid, components: 1 }, held)))
    this.weight = scheme === 'sdirk' ? 1 - Math.SQRT1_2 : 0.5
  }

  step(problem: StepProblem, report: SolveReport): StepResult {
    const [end, mean] = this.solver.use((solver) =>
      withArena((arena) => this.solveStages(arena, solver, problem, report)),
    )
    return { end, mean, residual: () => this.residual(problem, end, mean) }
  }

  /** Returns the end and the mean. */
  private solveStages(arena: Arena, solver: StageSolver, problem: StepProblem, report: SolveReport): Float64Array[] {
    const { start, inflow, dt } = problem
    const { weight } = this
    const { pattern, lattice } = solver
    const { numbers } = pattern
    const cells = transportCells(arena, lattice, this.grid, this.gaussPoints, problem, {
      step: weight * dt,
      phi: start,
    })
    const rhs = pattern.assembleVector(arena, cells.imbalances)
    for (let node = 0; node < numbers.length; node++) if (numbers[node] >= 0) rhs[numbers[node]] -= inflow[node]
    combine(rhs, -weight * dt, rhs)

    const solveStage = solver.prepare(
      arena,
      pattern.assembleMatrix(arena, cells.stages),
      storedCells(arena, lattice, cells.stages),
      dt,
    )
    const solve = (solution: Float64Array, guessed: boolean): void => {
      const stage = solveStage({ rhs, solution, guessed })
      addLinearSolve(report, stage)
      if (stage.converged) return
      throw new ModelError(
        `The linear solve of a time step of ${formatNumber(dt)} did not converge: its residual is ` +
          `${formatNumber(stage.residual)}, and the tolerance is ${formatNumber(STAGE_TOLERANCE)}. Take a shorter step.`,
      )
    }
    const [toMean, toEnd] = [0, 1].map(() => arena.unsetFloats(pattern.size))
    solve(toMean, false)
    if (this.scheme === 'sdirk') {
      pattern.multiply(pattern.assembleMatrix(arena, cells.masses), toMean, toEnd)
      combine(rhs, 1, rhs, (1 - weight) / weight, toEnd)
    }
    // The first stage, carried on at its own rate.
    combine(toEnd, 1 / weight, toMean)
    if (this.scheme === 'sdirk') {
      solve(toEnd, true)
      combine(toMean, weight, toEnd, 1 - weight, toMean)
    }
    return [toEnd, toMean].map((change) => {
      const nodal = start.slice()
      for (let node = 0; node < numbers.length; node++) if (numbers[node] >= 0) nodal[node] += change[numbers[node]]
      return nodal
    })
  }

  private residual(problem: StepProblem, end: Float64Array, mean: Float64Array): Float64Array {
    const { grid } = this
    const rates = end.map((value, node) => (value - problem.start[node]) / problem.dt)
    const sums = problem.inflow.map((value) => -value)
    withArena((arena) => {
      const lattice = new Lattice(arena, { ...grid, components: 1 }, [])
      const { firsts, offsets } = lattice
      const { imbalances } = transportCells(arena, lattice, grid, this.gaussPoints, problem, {
        step: 0,
        phi: mean,
        rates,
      })
      for (let cell = 0, at = 0; cell < firsts.length; cell++) {
        for (let a = 0; a < offsets.length; a++) sums[firsts[cell] + offsets[a]] += imbalances[at++]
      }
    })
    return sums
  }
}
