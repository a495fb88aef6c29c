import { join } from 'node:path'
import { utilityProcess, type MessagePortMain, type UtilityProcess } from 'electron'
import type { RunRequest } from '../engine/results/events'

/** Gives each run a fresh utility process. Between runs, the next one waits with the engine loaded. */
export class Supervisor {
  private spare?: UtilityProcess
  private running?: UtilityProcess
  private disposed = false

  /** The run's events go straight to `port`. `onCrash` is called only if the process ends by itself. */
  start(request: RunRequest, port: MessagePortMain, onCrash: () => void): void {
    kill(this.running)
    const child = (this.running = this.spare ?? this.fork())
    this.spare = undefined
    child.once('exit', () => {
      if (child !== this.running) return
      this.running = undefined
      onCrash()
    })
    child.postMessage(request, [port])
  }

  /** Also readies the next run's process. */
  stop(): void {
    kill(this.running)
    this.running = undefined
    if (!this.disposed) this.spare ??= this.fork()
  }

  dispose(): void {
    this.disposed = true
    this.stop()
    kill(this.spare)
  }

  private fork(): UtilityProcess {
    const child = utilityProcess.fork(join(__dirname, 'utility.js'), [], { serviceName: 'Diapir engine' })
    child.once('exit', () => {
      if (child === this.spare) this.spare = undefined
    })
    return child
  }
}

/** Outright, since a script may catch the polite signal of `child.kill()`. */
function kill(child?: UtilityProcess): void {
  // A process that is still starting has no id yet.
  if (child?.pid === undefined) return void child?.once('spawn', () => kill(child))
  try {
    process.kill(child.pid, 'SIGKILL')
  } catch {
    // It has just ended by itself.
  }
}
