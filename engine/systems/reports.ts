import { Channel } from '../support/channel'

export interface SolveReport {
  /** False only after a solve with `allowUnconverged`. */
  converged: boolean
  /** Picard iterations; 0 for a single linear solve. */
  nonLinearIterations: number
  /** True residual of the last linear system: relative, and scaled to be free of units and contrast. */
  residual: number
  /** The method that ran. */
  method: string
  /** Free unknowns of the linear system. */
  unknowns: number
  /** Over all linear solves. */
  linearIterations: number
  /** True where no matrix had to be factored. */
  factorReused: boolean
  seconds: number
  /** What the solve did on its own account, such as removing a free drift. */
  warnings: string[]
}

/** @internal */
export const solveReports = new Channel<{ system: string; report: SolveReport }>()

/** @internal */
export const iterationReports = new Channel<{ system: string; iteration: number; change: number }>()
