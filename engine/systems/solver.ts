import { expectMemory } from '../compute/threads'
import { Anderson } from '../linalg/anderson'
import type { CellLayout } from '../linalg/lattice'
import { distance, norm } from '../linalg/vectors'
import { warnings } from '../support/channel'
import { checkInstance, checkInteger, checkPositive, checkType, wrongValue } from '../support/checks'
import { errorFrom, ModelError } from '../support/errors'
import { counted, formatNumber } from '../support/format'
import { checkChoice, checkOptions, refuseUnknownWrites } from '../support/names'
import { during } from '../support/phases'
import { leastBytes, METHODS, requireMemoryToSolve, type LinearSettings } from './method'
import { addLinearSolve, iterationReports, reported, type SolveReport } from './reports'
import { SteadySystem, type LinearStep, type Notice } from './system'

export interface SolverOptions {
  /** The default, 'auto', takes whichever it expects to be faster, and the direct solver where multigrid stalls. */
  method?: 'auto' | 'direct' | 'multigrid'
  /** Bounds the true residual of each linear solve. Default 1e-8. */
  tolerance?: number
}

export interface SolveOptions {
  /** Required where a coefficient or a flux reads the unknown: true iterates (Picard), false solves once. */
  nonLinearIterate?: boolean
  /** On |u - previous u| / |u|, in the 2-norm. Default 1e-2. */
  nonLinearTolerance?: number
  /** Default 500. */
  nonLinearMaxIterations?: number
  /** Anderson acceleration: how many earlier iterates to combine with each new one. 5 is usual. Default 0: none. */
  andersonDepth?: number
  /** Runs after each nonlinear iteration, and once more when the solve is finished. */
  callbackPostSolve?: () => void
  /** Keeps the result of a solve that did not converge, with a warning, instead of throwing. Default false. */
  allowUnconverged?: boolean
}

/** The state of one call of `solve`. */
interface Progress {
  readonly options: Required<SolveOptions>
  readonly held: Float64Array
  readonly report: SolveReport
  readonly notices: Map<string, string>
}

/** Solves a system, as often as asked. Values, coefficients and node positions may change in between. */
export class Solver {
  private readonly system: SteadySystem
  private readonly settings: LinearSettings
  private readonly announced = new Set<string>()
  private hasSolved = false

  constructor(system: SteadySystem, options: SolverOptions = {}) {
    this.system = checkInstance('The first argument of Solver', system, SteadySystem, 'a heat, Darcy or Stokes system')
    checkOptions('Solver', options, ['method', 'tolerance'])
    const method = checkChoice('method', options.method ?? 'auto', METHODS)
    const tolerance = checkPositive('tolerance', options.tolerance ?? 1e-8)
    if (tolerance >= 1) throw wrongValue('tolerance', 'below 1, as it is relative', options.tolerance)
    this.settings = { method, tolerance }
    requireMemoryToSolve(system.title, this.layout, method)
  }

  /** Blocks until done. Where the solve fails it throws, and leaves the variables as they were. */
  solve(options: SolveOptions = {}): SolveReport {
    return reported(this.system, (report) => this.solveOrRestore(options, report))
  }

  private get layout(): CellLayout {
    return { ...this.system.grid, components: this.system.unknowns[0].components }
  }

  private solveOrRestore(options: SolveOptions, report: SolveReport): void {
    const { system } = this
    const resolved = resolveOptions(options)
    if (options.nonLinearIterate === undefined) this.refuseNonlinearity()
    system.boundary.checkStillValid()
    if (!this.hasSolved) expectMemory(leastBytes(this.layout, this.settings.method))
    this.hasSolved = true
    const progress: Progress = {
      options: resolved,
      held: system.boundary.readHeldValues(),
      report,
      notices: new Map(),
    }

    const restore = system.snapshot()
    try {
      if (resolved.nonLinearIterate) this.iterate(progress)
      else this.solveOnce(progress)
      resolved.callbackPostSolve()
    } catch (error) {
      restore()
      throw error
    }

    const { notices } = progress
    report.warnings = [...notices.values()]
    for (const [topic, message] of notices) {
      if (!this.announced.has(topic)) warnings.emit(message)
      if (topic !== 'unconverged') this.announced.add(topic)
    }
  }

  private solveOnce(progress: Progress): LinearStep {
    const { report } = progress
    const step = during('setup', () => this.system.solveLinear(progress.held, this.settings))
    addLinearSolve(report, step)
    for (const notice of step.notices) note(progress, notice)
    if (!Number.isFinite(step.residual)) {
      throw new ModelError(
        `The linear solve did not converge: its residual is ${step.residual}. The values overflow; scale the model.`,
      )
    }
    if (!step.converged) {
      failToConverge(
        progress,
        `The linear solve did not converge: its residual is ${formatNumber(step.residual)} after ` +
          `${counted(step.history.length, 'iteration')}, and the tolerance is ${formatNumber(this.settings.tolerance)}.`,
        `Narrow the range of the coefficients, ${this.settings.method === 'multigrid' ? "try method: 'auto', " : ''}or raise the Solver's tolerance.`,
      )
    }
    return step
  }

  /** Picard: solves again and again, each time with the coefficients of the last solution. */
  private iterate(progress: Progress): void {
    const { nonLinearTolerance, nonLinearMaxIterations, andersonDepth, callbackPostSolve } = progress.options
    const { system } = this
    const read = this.system.nonlinearities().map(({ variable }) => variable)
    const watched = [...new Set([system.unknowns[0], ...read])]
    const anderson = andersonDepth > 0 ? new Anderson(andersonDepth) : undefined
    for (let iteration = 1; ; iteration++) {
      const previous = watched.map((variable) => variable.data.slice())
      const step = this.solveOnce(progress)
      progress.report.nonLinearIterations = iteration
      callbackPostSolve()
      const changes = watched.map((variable, index) =>
        iteration > 1 && step.negligible.includes(variable) ? 0 : relativeChange(variable.data, previous[index]),
      )
      const change = Math.max(...changes)
      progress.report.changeHistory.push(change)
      iterationReports.emit({ system, iteration, change })
      if (change <= nonLinearTolerance) return
      if (iteration < nonLinearMaxIterations) {
        // The first guess need not obey the conditions, so it is kept out of the mixture.
        if (iteration > 1)
          anderson?.mix(
            previous[0],
            watched.map(({ data }) => data),
          )
        continue
      }
      failToConverge(
        progress,
        `The Picard iteration did not converge: the change is ${formatNumber(change)} after ` +
          `${counted(iteration, 'iteration')}, and nonLinearTolerance is ${formatNumber(nonLinearTolerance)}.`,
        'Raise nonLinearMaxIterations or nonLinearTolerance, try andersonDepth: 5, or start from a better guess.',
      )
      return
    }
  }

  private refuseNonlinearity(): void {
    const [first] = this.system.nonlinearities()
    if (!first) return
    throw errorFrom(
      first.fn.node.origin,
      `The system is nonlinear: ${first.name} reads ${first.variable.name ? `'${first.variable.name}'` : 'a variable'}, which it solves for. ` +
        'Use solve({ nonLinearIterate: true }) to iterate, or nonLinearIterate: false to solve once with the present values.',
    )
  }
}
refuseUnknownWrites(Solver)

function resolveOptions(options: SolveOptions): Required<SolveOptions> {
  checkOptions('solve', options, [
    'nonLinearIterate',
    'nonLinearTolerance',
    'nonLinearMaxIterations',
    'andersonDepth',
    'callbackPostSolve',
    'allowUnconverged',
  ])
  const { nonLinearIterate = false, allowUnconverged = false, callbackPostSolve = (): void => {} } = options
  checkType('nonLinearIterate', nonLinearIterate, 'boolean')
  checkType('allowUnconverged', allowUnconverged, 'boolean')
  checkType('callbackPostSolve', callbackPostSolve, 'function')
  return {
    nonLinearIterate,
    nonLinearTolerance: checkPositive('nonLinearTolerance', options.nonLinearTolerance ?? 1e-2),
    nonLinearMaxIterations: checkInteger('nonLinearMaxIterations', options.nonLinearMaxIterations ?? 500, 1),
    andersonDepth: checkInteger('andersonDepth', options.andersonDepth ?? 0, 0, 50),
    callbackPostSolve,
    allowUnconverged,
  }
}

function note({ notices }: Progress, { topic, message }: Notice): void {
  notices.set(topic, message)
}

function failToConverge(progress: Progress, finding: string, remedy: string): void {
  if (!progress.options.allowUnconverged) {
    throw new ModelError(`${finding} ${remedy} To carry on regardless, use solve({ allowUnconverged: true }).`)
  }
  progress.report.converged = false
  note(progress, { topic: 'unconverged', message: `${finding} Its result is kept, as allowUnconverged asks.` })
}

function relativeChange(values: Float64Array, previous: Float64Array): number {
  const change = distance(values, previous)
  return change === 0 ? 0 : change / norm(values)
}
