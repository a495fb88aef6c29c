import { bytesIn } from '../results/bytes'
import type { RunEvent } from '../results/events'

/** A small event weighs 1; data and text weigh by the work that they cost the window. */
const LIMIT = 8192
const [BYTES_PER_UNIT, CHARACTERS_PER_UNIT] = [8e3, 100]

function weightOf(event: RunEvent): number {
  return (
    1 + Math.floor(event.type === 'output' ? event.text.length / CHARACTERS_PER_UNIT : bytesIn(event) / BYTES_PER_UNIT)
  )
}

/** The events that a script has sent and the window has not yet been given. A script that gets far ahead waits. */
export class Backlog {
  private readonly weight: Int32Array

  constructor(readonly memory = new SharedArrayBuffer(4)) {
    this.weight = new Int32Array(memory)
  }

  /** In the script's thread. */
  add(event: RunEvent): void {
    for (let weight; (weight = Atomics.load(this.weight, 0)) > LIMIT;) Atomics.wait(this.weight, 0, weight)
    Atomics.add(this.weight, 0, weightOf(event))
  }

  remove(events: readonly RunEvent[]): void {
    Atomics.sub(
      this.weight,
      0,
      events.reduce((sum, event) => sum + weightOf(event), 0),
    )
    Atomics.notify(this.weight, 0)
  }
}
