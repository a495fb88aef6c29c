import { availableParallelism } from 'node:os'
import type { Settings } from '../renderer/host'

/** What Electron's utility process and Node's child process have in common. */
export interface EngineProcess {
  readonly pid?: number
  once(event: 'exit' | 'spawn', listener: () => void): unknown
}

/** Gives each run a fresh process. Between runs, the next one waits with the engine loaded. */
export class Supervisor<Child extends EngineProcess> {
  private spare?: Child
  private spareThreads?: Settings['threads']
  private running?: Child
  private disposed = false

  constructor(
    private readonly launch: (env: NodeJS.ProcessEnv) => Child,
    private readonly threads: () => Settings['threads'],
  ) {}

  /** The process for the next run. `onCrash` is called only if it ends by itself. */
  start(onCrash: () => void): Child {
    kill(this.running)
    // A process reads the number of threads as it starts.
    const spare = this.spareThreads === this.threads() ? this.spare : void kill(this.spare)
    const child = (this.running = spare ?? this.fork())
    this.spare = undefined
    child.once('exit', () => {
      if (child !== this.running) return
      this.running = undefined
      onCrash()
    })
    return child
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

  private fork(): Child {
    const threads = (this.spareThreads = this.threads())
    const limit = threads !== 'auto' && { DIAPIR_THREADS: String(Math.min(threads, availableParallelism())) }
    const child = this.launch({ ...process.env, ...limit })
    child.once('exit', () => {
      if (child === this.spare) this.spare = undefined
    })
    return child
  }
}

/** Outright, since a script may catch the polite signal of `child.kill()`. */
function kill(child?: EngineProcess): void {
  // A process that is still starting has no id yet.
  if (child?.pid === undefined) return void child?.once('spawn', () => kill(child))
  try {
    process.kill(child.pid, 'SIGKILL')
  } catch {
    // It has just ended by itself.
  }
}
