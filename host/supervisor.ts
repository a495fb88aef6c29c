/** What Electron's utility process and Node's child process have in common. */
export interface EngineProcess {
  readonly pid?: number
  once(event: 'exit' | 'spawn', listener: () => void): unknown
}

/** Gives each run a fresh process. Between runs, the next one waits with the engine loaded. */
export class Supervisor<Child extends EngineProcess> {
  private spare?: Child
  private running?: Child
  private disposed = false

  constructor(private readonly launch: () => Child) {}

  /** The process for the next run. `onCrash` is called only if it ends by itself. */
  start(onCrash: () => void): Child {
    kill(this.running)
    const child = (this.running = this.spare ?? this.fork())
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
    const child = this.launch()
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
