const [RUNNING, ASKED, HEEDED] = [0, 1, 2]

/** Asks a script to stop, in memory that its thread can read without ever pausing. */
export class StopFlag {
  private readonly state: Int32Array

  constructor(readonly memory = new SharedArrayBuffer(4)) {
    this.state = new Int32Array(memory)
  }

  raise(): void {
    Atomics.compareExchange(this.state, 0, RUNNING, ASKED)
  }

  /** In the script's thread: whether to stop. */
  heed(): boolean {
    return Atomics.compareExchange(this.state, 0, ASKED, HEEDED) !== RUNNING
  }

  get heeded(): boolean {
    return Atomics.load(this.state, 0) === HEEDED
  }
}
