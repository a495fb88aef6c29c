// Keeps a case's record up to date while it runs.
import { existsSync } from 'node:fs'
import { hostname } from 'node:os'
import { resolve, sep } from 'node:path'
import { HEARTBEAT_MILLISECONDS, inspectCase, writeRecord, type CaseRecord } from '../../project/sweep-files'
import type { RunEvent } from '../../results/events'
import type { Results } from '../../results/results'
import { hashFile } from './hashes'
import { exclusively } from './lock'

export class CaseRecorder {
  private readonly started = performance.now()
  private readonly heartbeat = setInterval(() => this.beat(), HEARTBEAT_MILLISECONDS)
  private readonly earlierSeconds: number
  private readonly checkpoints = new Set<string>()

  private constructor(
    private readonly folder: string,
    private readonly inputFolders: readonly string[],
    private readonly record: CaseRecord,
  ) {
    this.earlierSeconds = record.seconds
    this.heartbeat.unref()
    this.write()
  }

  /**
   * Nothing, where the case is finished or another process has it.
   * @param inputFolders where the names of input files may start
   */
  static claim(folder: string, modelHash: string, inputFolders: readonly string[]): CaseRecorder | undefined {
    return exclusively(folder, () => {
      const { state, record } = inspectCase(folder)
      const slurmJob = process.env.SLURM_ARRAY_TASK_ID === undefined ? undefined : process.env.SLURM_JOB_ID
      // A job that is requeued off a dead node finds its own record.
      const requeued = slurmJob !== undefined && record?.slurmJob === slurmJob && record.host !== hostname()
      if (state === 'finished' || (state === 'running' && !requeued)) return undefined
      const resumed = record?.hasCheckpoint ? record : undefined
      return new CaseRecorder(folder, inputFolders, {
        ...{ state: 'running', host: hostname(), pid: process.pid, slurmJob, modelHash },
        ...{ seconds: resumed?.seconds ?? 0, hasCheckpoint: Boolean(resumed), warnings: 0 },
        ...{ inputHashes: [], parameters: [], values: [], times: [] },
      })
    })
  }

  add(event: RunEvent): void {
    const { record } = this
    if (event.type === 'progress') record.progress = event.fraction
    else if (event.type === 'parameter') record.parameters.push([event.parameter.name, event.parameter.value])
    else if (event.type === 'input') this.noteInput(event.name)
    else if (event.type === 'error') record.error ??= event.message
    else if (event.type === 'checkpoint') this.checkpoints.add(event.path)
  }

  finish(exitCode: number, results?: Results): void {
    const { record } = this
    clearInterval(this.heartbeat)
    record.state = results?.outcome === 'stopped' ? 'stopped' : exitCode === 0 ? 'finished' : 'failed'
    if (record.state === 'failed') record.error ??= `The script ended with exit code ${exitCode}.`
    record.warnings = results?.transcript.snapshot().filter(({ tone }) => tone === 'warning').length ?? 0
    const times = new Map<string, number>()
    for (const { name, xLabel, curves } of results?.plots.byName.values() ?? []) {
      for (const curve of curves) {
        record.values.push([curve.name === name ? name : `${name}: ${curve.name}`, curve.values.at(-1) ?? NaN])
        times.set(xLabel, Math.max(times.get(xLabel) ?? -Infinity, curve.times.at(-1) ?? -Infinity))
      }
    }
    record.times = [...times]
    this.write()
  }

  /** What the case wrote itself is no part of the model. */
  private noteInput(name: string): void {
    const path = this.inputFolders.map((folder) => resolve(folder, name)).find((path) => existsSync(path))
    if (path && !path.startsWith(this.folder + sep)) this.record.inputHashes.push([path, hashFile(path)])
  }

  private beat(): void {
    try {
      this.write()
    } catch {
      // A disk that fails for a moment must not end a long run. The last write reports it.
    }
  }

  private write(): void {
    const { record } = this
    record.seconds = this.earlierSeconds + Math.round(performance.now() - this.started) / 1000
    record.hasCheckpoint ||= [...this.checkpoints].some((path) => existsSync(path))
    writeRecord(this.folder, record)
  }
}
