// With no window to show them in, figures go to PNG files.
import { join, parse } from 'node:path'
import { writeAtomically } from '../io/atomic-write'
import { encodePng, missingLetters } from '../io/png'
import type { FigureFrame } from '../picture/frame'
import type { RunEvent } from '../results/events'

/** A loop may make a new figure in each step; no more than these wait in memory. */
const MAX_WAITING = 16
/** So that a long run can be watched, and one that is killed leaves pictures. */
const REFRESH_MILLISECONDS = 30_000

/** Writes the last frame of each figure, as `<model>-figure-<n>.png`, numbered in the order of first showing. */
export class FigureFiles {
  /** Whether some figure has no file. */
  failed = false
  private readonly numbers = new Map<number, number>()
  private readonly waiting = new Map<number, FigureFrame>()
  private readonly announced = new Set<number>()
  private refreshedAt: number

  constructor(
    private readonly model: string,
    private readonly folder: string,
    private readonly report: (event: RunEvent) => void,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.refreshedAt = now()
  }

  add(event: RunEvent): void {
    if (event.type === 'end') return this.flush()
    if (event.type === 'figures') {
      for (const frame of event.frames) {
        const number = this.numbers.get(frame.figure) ?? this.numbers.size + 1
        this.numbers.set(frame.figure, number)
        // The figure that was shown last waits longest.
        this.waiting.delete(number)
        this.waiting.set(number, frame)
      }
      for (const [number, frame] of this.waiting) if (this.waiting.size > MAX_WAITING) this.write(number, frame)
    }
    if (this.waiting.size > 0 && this.now() - this.refreshedAt >= REFRESH_MILLISECONDS) this.flush()
  }

  private flush(): void {
    for (const [number, frame] of [...this.waiting].sort(([a], [b]) => a - b)) this.write(number, frame)
    this.refreshedAt = this.now()
  }

  private write(number: number, frame: FigureFrame): void {
    const path = join(this.folder, `${parse(this.model).name}-figure-${number}.png`)
    const name = `Figure ${number}${frame.title && ` (${frame.title})`}`
    const remedy = 'A project made with --save keeps the figure for the workbench.'
    this.waiting.delete(number)
    try {
      writeAtomically(path, encodePng(frame, frame.size))
    } catch (error) {
      this.failed = true
      return this.report({ type: 'error', message: `${name} has no image. ${(error as Error).message} ${remedy}` })
    }
    if (this.announced.has(number)) return
    this.announced.add(number)
    const missing = missingLetters(frame).join(' ')
    if (missing)
      this.report({ type: 'warning', message: `${name} is drawn without ${missing}, which the font lacks. ${remedy}` })
    this.report({ type: 'file', path })
  }
}
