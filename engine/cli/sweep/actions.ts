// What `diapir sweep` and its commands do. The table goes to standard output, and all else to standard error.
import { parse, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { readSweep, SWEEP_FILES, type Sweep } from '../../project/sweep-files'
import { readSweepTable } from '../../project/sweep-table'
import { tally, type SweepRow, type SweepTable } from '../../results/sweep'
import { ModelError } from '../../support/errors'
import { counted } from '../../support/format'
import { ProgressBar } from '../progress-bar'
import { exit } from '../signals'
import { processStreams, shortPath } from '../terminal'
import { runLocally } from './local'
import { prepareSweep, type QueueReader, type Wish } from './prepare'
import { cancel, queuedCases, submit, type SlurmOptions } from './slurm'
import { formatTable, writeSummary } from './summary'

export { runCase } from './run-case'

export interface SweepOptions extends SlurmOptions, Pick<Wish, 'figures' | 'outdated'> {
  set?: Record<string, string>
  out?: string
  slurm?: boolean
}

/** Waiting asks Slurm ever less often, to spare a controller that many share. */
const [FIRST_PAUSE_MILLISECONDS, LONGEST_PAUSE_MILLISECONDS] = [500, 30_000]

const streams = processStreams()
const say = (line: string): void => streams.stderr(`${line}\n`)

export async function sweep(model: string, options: SweepOptions): Promise<void> {
  const { set: lists = {}, out = `${parse(model).name}-sweep`, slurm, figures, outdated } = options
  const stray = (['partition', 'time', 'memory', 'sbatch'] as const).find((name) => options[name] !== undefined)
  if (stray && !slurm) throw new ModelError(`--${stray} is for a cluster. Add --slurm, or leave it out.`)
  const wish = { model: resolve(model), folder: resolve(out), lists, figures, outdated }
  const prepared = prepareSweep(wish, slurm ? queuedCases : queuedIfKnown)
  const { folder, wanted, missing } = prepared
  const others = wanted.length - missing.length
  if (others > 0) say(`Finished or under way already: ${others} of ${counted(wanted.length, 'case')}.`)

  if (slurm) {
    if (missing.length === 0) return
    say(`Submitted ${counted(missing.length, 'case')} as job ${submit(prepared, options)}.`)
    return say(`Follow them with diapir sweep status, cancel or collect, and the folder ${shortPath(folder)}.`)
  }
  if (missing.length > 0) await runLocally(prepared, options, streams)
  const table = readSweepTable(folder)
  conclude(
    table,
    wanted.map((index) => table.rows[index]),
  )
}

export function status(folder: string): void {
  const table = survey(resolve(folder), queuedIfKnown)
  streams.stdout(formatTable(table))
  say(`${tally(table.rows)}.`)
}

export function cancelSweep(folder: string): void {
  const count = cancel(readSweep(resolve(folder)))
  say(count > 0 ? `Cancelled ${counted(count, 'case')}.` : "Slurm holds none of this sweep's cases.")
}

export async function collect(folder: string, { wait }: { wait?: boolean }): Promise<void> {
  const bar = new ProgressBar(streams.stderr, streams.columns)
  for (let pause = FIRST_PAUSE_MILLISECONDS; ; pause = Math.min(1.2 * pause, LONGEST_PAUSE_MILLISECONDS)) {
    const table = survey(resolve(folder), wait ? queuedCases : queuedIfKnown)
    const { rows } = table
    const busy = rows.filter(({ state }) => state === 'queued' || state === 'running')
    if (!wait || busy.length === 0) {
      bar.hide()
      return conclude(table, rows)
    }
    const left = busy.reduce((sum, { progress = 0 }) => sum + 1 - progress, 0)
    bar.update({ type: 'progress', fraction: 1 - left / rows.length, text: tally(rows) })
    await sleep(pause)
  }
}

/** Slurm is asked first, so that a case which ends in between is seen as ended, and never as lost. */
function survey(folder: string, queuedIn: QueueReader): SweepTable {
  return readSweepTable(folder, queuedIn(readSweep(folder)))
}

/** A sweep may have been copied from its cluster. */
function queuedIfKnown(sweep: Sweep): Set<string> {
  try {
    return queuedCases(sweep)
  } catch (error) {
    say(`warning: Which cases are queued is not known. ${(error as Error).message}`)
    return new Set()
  }
}

/** @param wanted the cases that must be finished for the command to succeed */
function conclude(table: SweepTable, wanted: readonly SweepRow[]): void {
  const path = writeSummary(table)
  streams.stdout(formatTable(table))
  say(`${tally(table.rows)}. Wrote ${shortPath(path)}`)
  if (wanted.some(({ state }) => state === 'failed' || state === 'interrupted')) {
    say(`Each case's folder has its ${SWEEP_FILES.log}. The same sweep, given again, runs only what is unfinished.`)
  }
  exit(Number(wanted.some(({ state }) => state !== 'finished')))
}
