import type { Boundary } from '../conditions/boundary'
import type { Condition } from '../conditions/condition'
import { evaluateOnCells } from '../fem/evaluate'
import type { Fn } from '../function/fn'
import type { MeshVariable } from '../mesh/mesh-variable'
import type { SolveReport } from '../systems/reports'
import type { System } from '../systems/system'
import { describeBoundary, spanOf } from './boundary'
import { addDiffusiveFlows, addVolumeFlows } from './flows'
import type { BoundaryReport, SolveSummary } from './model'
import { unlessRefused } from './refusals'

const KEPT_SOLVES = 50

/** What is known of one system. It outlasts the system, whose factor is too large to hold on to. */
export class SystemWatch {
  readonly title: string
  readonly boundary: Boundary
  readonly unknowns: readonly MeshVariable[]
  readonly solves: SolveSummary[] = []
  coefficients: { name: string; fn: Fn; values?: [number, number] }[] = []
  /** The solve that `report` describes, while that is the latest. */
  reportedSolve?: number
  private readonly gaussPoints: number
  private report?: BoundaryReport
  private settled = false

  constructor(
    /** Absent once it is let go. */
    public system: System | undefined,
    private readonly idOf: (condition: Condition) => number,
  ) {
    const { title, boundary, unknowns, gaussPoints } = system as System
    this.title = title
    this.boundary = boundary
    this.unknowns = unknowns
    this.gaussPoints = gaussPoints
  }

  noteSolve(report: SolveReport, failure?: { error: unknown }): void {
    const { method, unknowns, residual, linearIterations, residualHistory, changeHistory, factorReused, seconds } =
      report
    this.solves.push({
      number: (this.solves.at(-1)?.number ?? 0) + 1,
      outcome: failure ? 'failed' : report.converged ? 'converged' : 'unconverged',
      remarks: failure
        ? [failure.error instanceof Error ? failure.error.message : String(failure.error)]
        : report.warnings,
      ...{ method, unknowns, residual, linearIterations, residualHistory, changeHistory, factorReused, seconds },
    })
    if (this.solves.length > KEPT_SOLVES) this.solves.shift()
    this.reportedSolve = undefined
    this.settled = false
  }

  /** Straight after a solve, before the script can change what it applied. */
  captureSolve(): void {
    this.capture(this.solves.at(-1)?.outcome !== 'failed')
    this.reportedSolve = this.solves.at(-1)?.number
  }

  /** Does what could wait until someone looks. */
  settle(): BoundaryReport {
    const { system, solves } = this
    const solved = solves.length > 0 && solves.at(-1)?.outcome !== 'failed'
    const report = (this.reportedSolve && this.report) || this.capture(solved)
    if (!system || (this.settled && this.reportedSolve)) return report
    this.settled = true
    if (solved) addDiffusiveFlows(report, system)
    const fluxes = new Set(this.boundary.loaded.map(({ condition }) => condition.flux))
    this.coefficients = system
      .inputs()
      .filter(([name, fn]) => !(fluxes.has(fn) && name.includes('Neumann')))
      .map(([name, fn]) => ({
        name,
        fn,
        values: unlessRefused(() => spanOf(evaluateOnCells(fn, system.grid, system.rule))),
      }))
    return report
  }

  private capture(solved: boolean): BoundaryReport {
    const [variable] = this.unknowns
    const report = describeBoundary(this.boundary, variable, this.gaussPoints, this.idOf)
    if (this.system && variable.components > 1) addVolumeFlows(report, this.system, solved)
    return (this.report = report)
  }
}
