// Runs a sweep's cases on this machine's cores.
import { spawn, type ChildProcess } from 'node:child_process'
import { closeSync, mkdirSync, openSync } from 'node:fs'
import { join } from 'node:path'
import { inspectCase, SWEEP_FILES, writeRecord } from '../../project/sweep-files'
import { formatDuration } from '../../support/durations'
import { counted } from '../../support/format'
import { allowedThreads } from '../../support/machine'
import { COMMAND } from '../command-path'
import { ProgressBar } from '../progress-bar'
import { onStopSignal } from '../signals'
import type { Streams } from '../terminal'
import type { Prepared } from './prepare'

const REDRAW_MILLISECONDS = 500

export interface Sharing {
  /** Cases at once. */
  jobs?: number
  /** For each case. */
  cores?: number
}

/** Cases side by side gain more from the cores than the threads of one do, so they come first. */
export function shareCores(total: number, cases: number, { jobs, cores }: Sharing): Required<Sharing> {
  const atOnce = Math.max(1, Math.min(cases, jobs ?? Math.floor(total / (cores ?? 1))))
  return { jobs: atOnce, cores: cores ?? Math.max(1, Math.floor(total / atOnce)) }
}

export async function runLocally(
  { folder, sweep, missing }: Prepared,
  sharing: Sharing,
  streams: Streams,
): Promise<void> {
  const total = allowedThreads()
  const { jobs, cores } = shareCores(total, missing.length, sharing)
  streams.stderr(
    `Running ${counted(missing.length, 'case')}, ${jobs} at a time, with ${counted(cores, 'core')} each.\n`,
  )

  const waiting = [...missing]
  const running = new Map<ChildProcess, string>()
  const bar = new ProgressBar(streams.stderr, streams.columns)
  let ended = 0
  const redraw = setInterval(() => {
    const begun = [...running.values()].reduce((sum, home) => sum + (inspectCase(home).record?.progress ?? 0), 0)
    const text = `${ended} of ${missing.length} done, ${running.size} running`
    bar.update({ type: 'progress', fraction: (ended + begun) / missing.length, text })
  }, REDRAW_MILLISECONDS)
  onStopSignal((signal) => {
    waiting.length = 0
    for (const child of running.keys()) child.kill(signal)
  })

  const work = async (): Promise<void> => {
    for (let index = waiting.shift(); index !== undefined; index = waiting.shift()) {
      const { name } = sweep.cases[index]
      const home = join(folder, name)
      const child = startCase(folder, home, index, cores)
      running.set(child, home)
      const cause = await new Promise<string>((resolve) => {
        child.on('error', ({ message }) => resolve(message))
        child.on('exit', (code, signal) => resolve(signal ?? `exit code ${code}`))
      })
      running.delete(child)
      bar.hide()
      streams.stderr(`[${++ended}/${missing.length}] ${name} ${outcomeOf(home, child, cause)}\n`)
    }
  }
  await Promise.all(Array.from({ length: jobs }, work)).finally(() => clearInterval(redraw))
}

function startCase(folder: string, home: string, index: number, cores: number): ChildProcess {
  mkdirSync(home, { recursive: true })
  // For what only a crash prints.
  const log = openSync(join(home, SWEEP_FILES.log), 'a')
  const env = { ...process.env, DIAPIR_THREADS: String(cores) }
  const args = [...process.execArgv, COMMAND, 'sweep', 'case', folder, String(index)]
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', log, log] })
  closeSync(log)
  return child
}

/** A process that died could not say so in its record, so that is done for it. */
function outcomeOf(home: string, child: ChildProcess, cause: string): string {
  const { state, record } = inspectCase(home)
  if (!record || record.pid !== child.pid)
    return child.exitCode === 0 ? 'was left to another process' : `did not start (${cause})`
  if (state !== 'interrupted')
    return `${state} after ${formatDuration(record.seconds, 1)}${record.error ? `: ${record.error}` : ''}`
  if (cause === 'SIGINT' || cause === 'SIGTERM') return 'was interrupted'
  const error = `Its process ended with ${cause}.${cause === 'SIGKILL' ? ' If memory ran out, lower --jobs.' : ''}`
  writeRecord(home, { ...record, state: 'failed', error })
  return `failed: ${error}`
}
