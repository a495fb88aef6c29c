/** Results that took longer than this are worth a question before they are discarded. */
const COSTLY_SECONDS = 30

/** How much waiting has gone into results that no project holds. */
export class RunClock {
  private startedAt?: number
  private unsavedSeconds = 0

  get running(): boolean {
    return this.startedAt !== undefined
  }

  get costly(): boolean {
    return (this.startedAt === undefined ? this.unsavedSeconds : (Date.now() - this.startedAt) / 1000) > COSTLY_SECONDS
  }

  start(): void {
    this.startedAt = Date.now()
  }

  stop(): void {
    if (this.startedAt !== undefined) this.unsavedSeconds = (Date.now() - this.startedAt) / 1000
    this.startedAt = undefined
  }

  noteSaved(): void {
    this.unsavedSeconds = 0
  }
}
