import { threadsUsed } from '../compute/threads'
import type { LinearOutcome } from '../linalg/refinement'
import { Channel } from '../support/channel'
import type { System } from './system'

export interface SolveReport {
  /** False only after a solve with `allowUnconverged`. */
  converged: boolean
  /** Picard iterations; 0 for a single linear solve. */
  nonLinearIterations: number
  /** True residual of the last linear system: relative, and scaled to be free of units and contrast. */
  residual: number
  /** The method that gave the result: 'direct', 'multigrid', or for short time steps 'iterative'. */
  method: string
  /** How many threads have shared the engine's work so far: 1 until a model is large enough to gain from more. */
  threads: number
  /** Free unknowns of the linear system. */
  unknowns: number
  /** Over all linear solves. */
  linearIterations: number
  /** The residual after each iteration of the last linear solve, relative to its right-hand side. */
  residualHistory: number[]
  /** The relative change after each Picard iteration. */
  changeHistory: number[]
  /** True where an earlier solve's factor, or its multigrid levels, served again. */
  factorReused: boolean
  seconds: number
  /** What the solve did on its own account, such as removing a free drift. */
  warnings: string[]
}

/** @internal */
export const solveStarts = new Channel<System>()

/** @internal */
export const iterationReports = new Channel<{ system: System; iteration: number; change: number }>()

/** @internal */
export const solveReports = new Channel<{ system: System; report: SolveReport }>()

/** @internal The report holds what was done until the error. */
export const solveFailures = new Channel<{ system: System; report: SolveReport; error: unknown }>()

/** @internal Times the work, which fills in the report, and announces its start and its end. */
export function reported(system: System, work: (report: SolveReport) => void): SolveReport {
  const report: SolveReport = {
    converged: true,
    nonLinearIterations: 0,
    residual: 0,
    method: 'direct',
    threads: 1,
    unknowns: 0,
    linearIterations: 0,
    residualHistory: [],
    changeHistory: [],
    factorReused: true,
    seconds: 0,
    warnings: [],
  }
  solveStarts.emit(system)
  const started = performance.now()
  try {
    work(report)
  } catch (error) {
    report.converged = false
    solveFailures.emit({ system, report, error })
    throw error
  }
  report.threads = threadsUsed()
  report.seconds = (performance.now() - started) / 1000
  solveReports.emit({ system, report })
  return report
}

/** @internal */
export interface LinearSolve extends LinearOutcome {
  readonly method: string
  readonly unknowns: number
  readonly factorReused: boolean
}

/** @internal */
export function addLinearSolve(report: SolveReport, solve: LinearSolve): void {
  report.method = solve.method
  report.unknowns = solve.unknowns
  report.residual = solve.residual
  report.linearIterations += solve.history.length
  report.residualHistory = [...solve.history]
  report.factorReused &&= solve.factorReused
}
