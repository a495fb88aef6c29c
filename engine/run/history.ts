// What a run has printed, shown and recorded goes into its checkpoints, and is reported again when it resumes.
import type { History } from '../checkpoint/run-link'
import type { RunEvent } from '../results/events'
import { Results } from '../results/results'
import { resultsSchema } from '../results/stored'

/** Every save writes the frames again, so there is less room for them than in a project. */
const FRAME_BYTES = { kept: 100e6, unkept: 20e6 }
const FOLLOWED = new Set<RunEvent['type']>(['output', 'warning', 'figures', 'record', 'checkpoint'])

export class Histories {
  private readonly all: Results[] = []

  /** @param emit must pass each event on to `add` */
  constructor(
    private readonly emit: (event: RunEvent) => void,
    private readonly kept: boolean,
  ) {}

  add(event: RunEvent): void {
    if (FOLLOWED.has(event.type)) for (const results of this.all) results.add(event)
  }

  follow(path: string, report?: string, earlier?: unknown): History | false {
    const { data, error } = resultsSchema.pick({ lines: true, reels: true, plots: true }).optional().safeParse(earlier)
    if (error) return false
    const results = new Results('', FRAME_BYTES[this.kept ? 'kept' : 'unkept'])
    this.all.push(results)
    this.emit({ type: 'checkpoint', path, report, earlier: data?.lines })
    for (const { frames } of data?.reels.flat() ?? []) this.emit({ type: 'figures', frames })
    for (const { name: plot, curves, ...options } of data?.plots ?? []) {
      for (const { name: series, times, values } of curves) {
        times.forEach((time, at) => this.emit({ type: 'record', plot, series, time, value: values[at], options }))
      }
    }
    return {
      save() {
        const { lines, reels, plots } = results.toStored()
        return { lines, reels, plots }
      },
    }
  }
}
