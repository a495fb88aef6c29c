import type { ProgressEvent } from '../results/events'
import { formatDuration } from '../support/durations'

const BAR_CELLS = 24
const REDRAW_MILLISECONDS = 100
const LINE_MILLISECONDS = 5000
const CLEAR_LINE = '\r\x1b[2K'

/** On a terminal, one line that is redrawn. In a log, a line now and then. */
export class ProgressBar {
  private readonly started: number
  private drawnAt: number
  private visible = false

  /** @param columns the terminal's width; absent where the stream is a file or a pipe */
  constructor(
    private readonly write: (text: string) => void,
    private readonly columns?: number,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.started = this.drawnAt = now()
  }

  update({ fraction, text }: ProgressEvent): void {
    const time = this.now()
    if (time - this.drawnAt < (this.columns ? REDRAW_MILLISECONDS : LINE_MILLISECONDS)) return
    this.drawnAt = time
    const facts = [`${Math.floor(100 * fraction)}%`, formatDuration((time - this.started) / 1000), text]
    const line = facts.filter(Boolean).join(', ').replace(/\s/g, ' ')
    if (!this.columns) return this.write(`Progress: ${line}\n`)
    const bar = '█'.repeat(Math.round(fraction * BAR_CELLS)).padEnd(BAR_CELLS, '░')
    this.write(CLEAR_LINE + `${bar} ${line}`.slice(0, this.columns - 1))
    this.visible = true
  }

  /** Makes way for other output. */
  hide(): void {
    if (this.visible) this.write(CLEAR_LINE)
    this.visible = false
  }
}
