import type { FiguresEvent, RunEvent } from '../engine/run/events'
import type { RunMessage } from '../renderer/host'

// The budget is in bytes of figure data; messages and text are priced by the work that they cost the window.
const BURST = 64e6
const REFILL_PER_MILLISECOND = 16e3
const MESSAGE_COST = 32e3
const CHARACTER_COST = 30

const MAX_EVENTS = 4000
const MAX_CHARACTERS = 400_000
const MAX_ROWS = 100
/** So many warnings outlast any flood. */
const SPARED_WARNINGS = 20

/**
 * Paces a run's events, so that no script can swamp the window.
 *
 * A busy script lets no timer fire and reads no reply, so events leave at once while a budget lasts. Beyond it they
 * wait: a figure keeps only its newest frame, and the oldest output is dropped and counted.
 */
export class Outbox {
  private log: RunEvent[] = []
  private characters = 0
  private readonly rows = new Map<string, FiguresEvent>()
  private droppedLines = 0
  private droppedRows = 0
  private budget = BURST
  private refilledAt: number
  private holding = false
  /** For a script that goes on to wait rather than compute. */
  private timer?: NodeJS.Timeout

  constructor(
    private readonly post: (message: RunMessage) => void,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.refilledAt = now()
  }

  add(event: RunEvent): void {
    if (event.type === 'figures') this.keepRow(event)
    else this.keepInLog(event)

    const time = this.now()
    this.budget = Math.min(BURST, this.budget + (time - this.refilledAt) * REFILL_PER_MILLISECOND)
    this.refilledAt = time
    if (this.budget > 0 || event.type === 'error' || event.type === 'end') this.flush()
    else if (!this.holding) this.hold()
  }

  flush(): void {
    const events = [...this.rows.values(), ...this.log]
    if (events.length === 0) return
    this.post({ kind: 'events', events, droppedLines: this.droppedLines, droppedRows: this.droppedRows })
    this.budget -= MESSAGE_COST + this.characters * CHARACTER_COST
    for (const row of this.rows.values()) this.budget -= bytesIn(row)
    this.log = []
    this.rows.clear()
    this.characters = this.droppedLines = this.droppedRows = 0
    this.holding = false
  }

  private hold(): void {
    this.holding = true
    this.post({ kind: 'holding' })
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.flush(), -this.budget / REFILL_PER_MILLISECOND).unref()
  }

  private keepRow(event: FiguresEvent): void {
    this.rows.set(event.frames.map((frame) => frame.figure).join(), event)
    if (this.rows.size <= MAX_ROWS) return
    const [oldest] = this.rows.keys()
    this.rows.delete(oldest)
    this.droppedRows++
  }

  private keepInLog(event: RunEvent): void {
    if (event.type === 'output' && event.text.length > MAX_CHARACTERS / 2) {
      const cut = event.text.length - MAX_CHARACTERS / 2
      this.droppedLines += Math.max(1, countLineEnds(event.text.slice(0, cut)))
      event = { ...event, text: `…${event.text.slice(cut)}` }
    }
    this.log.push(event)
    if (event.type === 'output') this.characters += event.text.length
    if (this.log.length > MAX_EVENTS || this.characters > MAX_CHARACTERS) this.dropOldest()
  }

  /** Down to half the limits, so that this is rare. The newest event always stays. */
  private dropOldest(): void {
    const spared: RunEvent[] = []
    let next = 0
    while (next < this.log.length - 1) {
      if (this.log.length - next <= MAX_EVENTS / 2 && this.characters <= MAX_CHARACTERS / 2) break
      const event = this.log[next++]
      if (event.type === 'output') {
        this.characters -= event.text.length
        this.droppedLines += countLineEnds(event.text)
      } else if (event.type === 'warning' && spared.length < SPARED_WARNINGS) spared.push(event)
      else this.droppedLines++
    }
    this.log = [...spared, ...this.log.slice(next)]
  }
}

function countLineEnds(text: string): number {
  let count = 0
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++
  return count
}

function bytesIn({ frames }: FiguresEvent): number {
  const fields: unknown[] = frames.flatMap((frame) => frame.layers.flatMap(Object.values))
  return fields.reduce<number>((sum, field) => sum + (ArrayBuffer.isView(field) ? field.byteLength : 0), 0)
}
