import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import type { FnLike } from '../function/fn'
import type { CartesianMesh } from '../mesh/cartesian-mesh'
import { wrongValue } from '../support/checks'
import { ModelError } from '../support/errors'
import { keepInCheckpoints } from '../support/state'
import type { Swarm } from '../swarm/swarm'
import { writeAtomically } from './atomic-write'
import { outputPath, wasWritten, writeOutput } from './output'
import { vtuMaker } from './vtu'
import { element, xmlFile } from './xml'

/**
 * A time series for ParaView: `flow.pvd`, which lists `flow-0000.vtu`, `flow-0001.vtu` and so on with their times.
 * The list is whole after each `write`, and goes on after a restart from a checkpoint.
 */
export class VtuSeries {
  private readonly stem: string
  private readonly encode: () => Uint8Array
  private steps: { time: number; file: string; present: boolean }[] = []

  /** The mesh or swarm and the fields are those of `writeVtu`. A relative path lands in the output folder. */
  constructor(path: string, where: CartesianMesh | Swarm, fields: Record<string, FnLike>) {
    this.stem = outputPath(path).replace(/\.(pvd|vtu)$/i, '')
    this.encode = vtuMaker('VtuSeries', where, fields)
    keepInCheckpoints({
      kind: 'VtuSeries',
      save: () => ({ times: Float64Array.from(this.steps, ({ time }) => time) }),
      // A run that starts from another's checkpoint lacks that one's files.
      load: ({ times }) => {
        this.steps = Array.from(times, (time, step) => {
          const file = this.fileOf(step)
          return { time, file, present: existsSync(file) }
        })
      },
    })
  }

  /** Writes the present values. Times must rise; the last one given again replaces its step. */
  write(time: number): void {
    if (!Number.isFinite(time)) throw wrongValue('The time', 'a finite number', time)
    const last = this.steps.at(-1)?.time ?? -Infinity
    const list = `${this.stem}.pvd`
    if (time < last)
      throw new ModelError(`${list} has reached the time ${last}, and cannot go back to ${time}. Start another series.`)
    const step = this.steps.length - Number(time === last)
    const file = this.fileOf(step)
    writeOutput(file, this.encode())
    this.steps[step] = { time, file, present: true }

    const entries = this.steps
      .filter(({ present }) => present)
      .flatMap(({ time, file }) => element('DataSet', { timestep: time, part: 0, file: basename(file) }))
    const contents = xmlFile(
      element('VTKFile', { type: 'Collection', version: '1.0' }, element('Collection', {}, entries)),
    )
    // Announced only once.
    if (wasWritten(list)) writeAtomically(list, contents)
    else writeOutput(list, contents)
  }

  private fileOf(step: number): string {
    return `${this.stem}-${String(step).padStart(4, '0')}.vtu`
  }
}
