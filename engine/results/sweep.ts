// A sweep's cases as one table, which the terminal, the summary file and the workbench all show.
import type { ParameterValue } from '../script/parameter'
import { counted } from '../support/format'

/** 'interrupted' is a case whose process died with no last word. */
const CASE_STATES = ['finished', 'failed', 'stopped', 'interrupted', 'running', 'queued', 'waiting'] as const
export type CaseState = (typeof CASE_STATES)[number]

export interface SweepRow {
  /** Of its folder. */
  name: string
  state: CaseState
  /** One for each of the table's parameters. */
  parameters: (ParameterValue | null)[]
  /** One for each of the table's results. Only a finished case has any. */
  results: (number | null)[]
  /** From 0 to 1, where an unfinished case has reported it. */
  progress?: number
  seconds?: number
  /** Its error, or what else the reader should know. */
  note: string
  hasProject: boolean
}

export interface SweepTable {
  folder: string
  parameters: string[]
  /** The last value of each recorded curve; then where each kind of horizontal axis ended. */
  results: string[]
  rows: SweepRow[]
}

/** As in "running 40%". */
export function describeState({ state, progress }: SweepRow): string {
  return progress === undefined || state === 'queued' ? state : `${state} ${Math.floor(100 * progress)}%`
}

/** As in "6 cases: 4 finished, 2 failed". */
export function tally(rows: readonly Pick<SweepRow, 'state'>[]): string {
  const counts = CASE_STATES.map((state) => [rows.filter((row) => row.state === state).length, state] as const)
  const parts = counts.filter(([count]) => count > 0).map(([count, state]) => `${count} ${state}`)
  return `${counted(rows.length, 'case')}: ${parts.join(', ')}`
}
