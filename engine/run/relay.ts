// Runs a script in a thread, and passes its events on as fast as the window takes them.
// This thread stays free however busy the script is, so no event waits for the next one.
import { mkdirSync } from 'node:fs'
import { Worker } from 'node:worker_threads'
import type { RunEvent, RunRequest } from '../results/events'
import { Backlog } from './backlog'
import { describeThreadError } from './thread-link'

const PAUSE_MILLISECONDS = 20

export class Relay {
  private readonly backlog = new Backlog()
  private readonly worker: Worker
  private waiting: RunEvent[] = []
  private post: (events: RunEvent[]) => void = () => {}
  /** The last batch must be acknowledged, and a pause be over, before the next leaves. */
  private obstacles = 0
  private ended = false

  /** @param workerPath of the built `worker.ts`, which loads the engine while no run is wanted yet */
  constructor(workerPath: string) {
    this.worker = new Worker(workerPath, { workerData: this.backlog.memory })
  }

  start(request: RunRequest, post: (events: RunEvent[]) => void): void {
    const started = performance.now()
    const fail = (message: string): void => {
      this.add({ type: 'error', message })
      this.add({ type: 'end', ok: false, seconds: (performance.now() - started) / 1000 })
    }
    this.post = post
    try {
      // So that what a script writes through node:fs lands beside its other output.
      mkdirSync(request.outputFolder, { recursive: true })
      process.chdir(request.outputFolder)
    } catch (error) {
      this.add({ type: 'warning', message: `The output folder cannot be used: ${(error as Error).message}` })
    }
    this.worker.on('message', (event: RunEvent) => this.add(event))
    this.worker.on('error', (error) => fail(describeThreadError(error)))
    this.worker.postMessage(request)
  }

  /** The window has taken the last batch. */
  acknowledge(): void {
    this.obstacles--
    this.flush()
  }

  private add(event: RunEvent): void {
    if (this.ended) return
    this.ended = event.type === 'end'
    this.waiting.push(event)
    this.flush()
  }

  private flush(): void {
    if (this.obstacles > 0 || this.waiting.length === 0) return
    const events = this.waiting
    this.waiting = []
    this.obstacles = 2
    this.post(condensed(events))
    this.backlog.remove(events)
    setTimeout(() => this.acknowledge(), PAUSE_MILLISECONDS)
  }
}

/** Joins output, and leaves out what a later event makes pointless. */
function condensed(events: readonly RunEvent[]): RunEvent[] {
  const latest = new Map(events.map((event) => [event.type, event]))
  const batch: RunEvent[] = []
  for (const event of events) {
    const last = batch.at(-1)
    if ((event.type === 'progress' || event.type === 'model') && event !== latest.get(event.type)) continue
    if (event.type !== 'output' || last?.type !== 'output' || last.stream !== event.stream) batch.push(event)
    else batch[batch.length - 1] = { ...last, text: last.text + event.text }
  }
  return batch
}
