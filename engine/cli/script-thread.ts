// A script never pauses for a signal, so it runs in a thread, and this one stays free to hear Ctrl-C.
import { dirname, join } from 'node:path'
import { Worker } from 'node:worker_threads'
import type { EndEvent, RunEvent, RunRequest } from '../results/events'
import { Backlog } from '../run/backlog'
import { describeThreadError } from '../run/thread-link'
import { COMMAND } from './command-path'
import { StopFlag } from './stop-flag'

/** How long a stop waits for the time step to end, so that its checkpoint can be saved. */
const GRACE_MILLISECONDS = 3000
/** A thread that waits in a system call cannot be ended, and is left behind. */
const PATIENCE_MILLISECONDS = 500

export class ScriptThread {
  private hasCheckpoint = false
  private readonly backlog = new Backlog()
  private readonly flag = new StopFlag()
  private readonly worker = new Worker(join(dirname(COMMAND), 'thread-entry.js'), {
    workerData: [this.backlog.memory, this.flag.memory],
    argv: process.argv.slice(2),
  })
  private halt = (): void => {}

  /** The listener's last event is always 'end'. Gives the script's exit code. */
  run(request: RunRequest, listener: (event: RunEvent) => void): Promise<number> {
    const { worker } = this
    const started = performance.now()
    let end: EndEvent | undefined
    let stopped = false
    return new Promise((resolve) => {
      const take = (event: RunEvent): void => {
        if (end) return
        if (event.type === 'checkpoint') this.hasCheckpoint = true
        if (event.type === 'end') end = event
        listener(event)
        // Timers that a failed script left behind must not keep it alive.
        if (event.type === 'end' && !event.ok) void worker.terminate()
      }
      const finish = (code: number): void => {
        take({ type: 'end', ok: false, stopped, seconds: (performance.now() - started) / 1000 })
        resolve(end?.ok ? code : (end?.exitCode ?? 1))
      }
      this.halt = () => {
        stopped = true
        void worker.terminate()
        setTimeout(finish, PATIENCE_MILLISECONDS, 1)
      }
      worker.on('message', (event: RunEvent) => {
        this.backlog.remove([event])
        take(event)
      })
      worker.on('error', (error) => take({ type: 'error', message: describeThreadError(error) }))
      worker.on('exit', finish)
      worker.postMessage(request)
    })
  }

  /** At once; or, where the script has a checkpoint and its step ends soon, when that is saved. */
  stop(): void {
    this.flag.raise()
    setTimeout(() => this.flag.heeded || this.halt(), this.hasCheckpoint ? GRACE_MILLISECONDS : 0)
  }
}
