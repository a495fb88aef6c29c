import type { ModelReport } from '../inspect/model'
import { showValue } from '../script/parameter'
import type { RunEvent } from './events'
import { Plots } from './plots'
import { Reels } from './reels'
import { SolveLog } from './solve-log'
import type { DeclaredParameter, StoredResults } from './stored'
import { Transcript } from './transcript'

export type Outcome = StoredResults['outcome']

const MAX_PARAMETERS = 500

/** What a run has reported so far, in bounded memory. The window shows it, and a project stores it. */
export class Results {
  readonly transcript = new Transcript()
  readonly reels: Reels
  plots = new Plots()
  parameters: DeclaredParameter[] = []
  model?: ModelReport
  /** By name. Without contents, a file that no project can hold. */
  readonly inputs = new Map<string, Uint8Array | undefined>()
  /** Absent while the run goes on. */
  outcome?: Outcome
  seconds = 0
  private readonly solveLog = new SolveLog()

  constructor(
    readonly source: string,
    frameBytes?: number,
  ) {
    this.reels = new Reels(frameBytes)
  }

  static from(stored: StoredResults): Results {
    const results = new Results(stored.source)
    const { transcript, reels } = results
    for (const { tone, text, location } of stored.lines) transcript.add(tone, text, location)
    for (const { frames, number } of stored.reels.flat()) reels.add(frames, number)
    transcript.dropped += stored.droppedLines
    reels.dropped += stored.droppedReels
    const plots = Object.assign(Plots.from(stored.plots), { droppedPoints: stored.droppedPoints })
    const { parameters, model, outcome, seconds } = stored
    return Object.assign(results, { plots, parameters, model, outcome, seconds })
  }

  add(event: RunEvent): void {
    const { transcript } = this
    const report = this.solveLog.lineFor(event)
    if (report) transcript.add(event.type === 'solve' && !event.converged ? 'warning' : 'report', report)
    switch (event.type) {
      case 'output':
        return transcript.write(event.stream, event.text)
      case 'figures':
        return this.reels.add(event.frames)
      case 'record':
        return this.plots.add(event)
      case 'parameter': {
        const { parameter, location } = event
        if (this.parameters.length < MAX_PARAMETERS) this.parameters = [...this.parameters, { ...parameter, location }]
        const [value, initial] = [parameter.value, parameter.initial].map(showValue)
        if (value !== initial)
          transcript.add('report', `${parameter.name} = ${value}, in place of the script's ${initial}`)
        return
      }
      case 'model':
        this.model = event.model
        return
      case 'input':
        this.inputs.set(event.name, event.contents)
        return
      case 'file':
        return transcript.add('report', `Wrote ${event.path}`)
      case 'checkpoint':
        for (const { tone, text, location } of event.earlier ?? []) transcript.add(tone, text, location)
        if (event.report) transcript.add('report', event.report)
        return
      case 'warning':
        return transcript.add('warning', event.message, event.location)
      case 'error':
        transcript.add('error', event.message, event.location)
        if (event.origin) transcript.add('error', 'What failed was made here.', event.origin)
        return
      case 'end':
        if (event.exitCode !== undefined) {
          transcript.add(event.ok ? 'report' : 'error', `The script called process.exit(${event.exitCode}).`)
        }
        this.outcome = event.stopped ? 'stopped' : event.ok ? 'finished' : 'failed'
        this.seconds = event.seconds
    }
  }

  /** A run that goes on is stored as if it were stopped now. */
  toStored(): StoredResults {
    const { source, outcome = 'stopped', seconds, parameters, transcript, reels, plots, model } = this
    return {
      ...{ source, outcome, seconds, parameters, model },
      lines: transcript.snapshot().map(({ tone, text, location }) => ({ tone, text, location })),
      droppedLines: transcript.dropped,
      reels: [...reels.byKey.values()],
      droppedReels: reels.dropped,
      plots: plots.toStored(),
      droppedPoints: plots.droppedPoints,
    }
  }
}
