// One step of M dphi/dt + A phi = load, solved for the change in phi, which is zero at held nodes.
//
// With S = M + c dt A and r = c dt (load - A phi), the first stage is S d1 = r.
//   Crank-Nicolson, c = 1/2: the change is 2 d1.
//   Two-stage SDIRK, c = 1 - 1/sqrt(2): it is d2, from S d2 = r + (1 - c)/c M d1.
// Both are second order and stable for any step. Only the second also damps what the step is too long to resolve.
import type { Equations } from '../../conditions/equations'
import { addScaled, scale } from '../../linalg/vectors'
import { ModelError } from '../../support/errors'
import { formatNumber } from '../../support/format'
import { addLinearSolve, type SolveReport } from '../reports'
import { STAGE_TOLERANCE, StageSolver } from './stage-solver'
import type { TransportOperator } from './transport-operator'

export interface StepProblem {
  readonly operator: TransportOperator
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
  private readonly solver: StageSolver
  private readonly weight: number

  constructor(
    readonly equations: Equations,
    private readonly scheme: 'sdirk' | 'crankNicolson',
  ) {
    this.solver = new StageSolver(equations)
    this.weight = scheme === 'sdirk' ? 1 - Math.SQRT1_2 : 0.5
  }

  step(problem: StepProblem, report: SolveReport): StepResult {
    const { operator, start, dt } = problem
    const { equations, weight } = this
    const { pattern } = this.solver
    const stageMatrix = (out: Float64Array): void => {
      for (let i = 0; i < out.length; i++) out[i] = operator.mass[i] + weight * dt * operator.transport[i]
    }
    const mass = new Float64Array(pattern.entryCount)
    const matrix = new Float64Array(pattern.entryCount)
    const inCell = new Float64Array(operator.mass.length)
    const imbalance = this.imbalance(problem, start, (cell) => {
      stageMatrix(inCell)
      pattern.addCell(matrix, cell, inCell)
      pattern.addCell(mass, cell, operator.mass)
    })
    const rhs = new Float64Array(pattern.size)
    equations.collect(imbalance, rhs)
    scale(rhs, -weight * dt)

    const solveStage = this.solver.prepare(matrix, (cell, out) => (operator.compute(cell), stageMatrix(out)), dt)
    const solve = (): Float64Array => {
      const stage = solveStage(rhs)
      addLinearSolve(report, stage)
      report.method = stage.method
      if (stage.converged) return stage.solution
      throw new ModelError(
        `The linear solve of a time step of ${formatNumber(dt)} did not converge: its residual is ` +
          `${formatNumber(stage.residual)}, and the tolerance is ${formatNumber(STAGE_TOLERANCE)}. Take a shorter step.`,
      )
    }
    const first = solve()
    if (this.scheme === 'crankNicolson')
      return this.result(
        problem,
        first.map((change) => 2 * change),
        first,
      )
    const carried = new Float64Array(pattern.size)
    pattern.multiply(mass, first, carried)
    addScaled(rhs, (1 - weight) / weight, carried)
    const second = solve()
    return this.result(
      problem,
      second,
      second.map((change, i) => weight * change + (1 - weight) * first[i]),
    )
  }

  private result(problem: StepProblem, toEnd: Float64Array, toMean: Float64Array): StepResult {
    const { operator, start, dt } = problem
    const { grid, offsets } = this.equations
    const [end, mean] = [toEnd, toMean].map((change) => {
      const nodal = new Float64Array(start.length)
      this.equations.spread(change, nodal)
      addScaled(nodal, 1, start)
      return nodal
    })
    const residual = (): Float64Array => {
      const rates = end.map((value, node) => (value - start[node]) / dt)
      const stored = new Float64Array(start.length)
      const imbalance = this.imbalance(problem, mean, (cell) => {
        for (let a = 0, entry = 0, first = grid.firstNode(cell); a < offsets.length; a++) {
          for (let b = 0; b < offsets.length; b++)
            stored[first + offsets[a]] += operator.mass[entry++] * rates[first + offsets[b]]
        }
      })
      addScaled(imbalance, 1, stored)
      return imbalance
    }
    return { end, mean, residual }
  }

  /** A phi - load, from differences so that a uniform phi stays uniform. `visit` sees each cell's matrices. */
  private imbalance({ operator, inflow }: StepProblem, phi: Float64Array, visit: (cell: number) => void): Float64Array {
    const { grid, offsets } = this.equations
    const { transport, load } = operator
    const sums = inflow.map((value) => -value)
    for (let cell = 0; cell < grid.cellCount; cell++) {
      operator.compute(cell)
      for (let a = 0, entry = 0, first = grid.firstNode(cell); a < offsets.length; a++) {
        let sum = -load[a]
        for (let b = 0; b < offsets.length; b++) sum += transport[entry++] * (phi[first + offsets[b]] - phi[first])
        sums[first + offsets[a]] += sum
      }
      visit(cell)
    }
    return sums
  }
}
