import type { ScriptLocation } from '../inspect/model'
import type { Line } from './stored'

export interface ConsoleLine extends Line {
  id: number
}

export const MAX_LINES = 2000
export const MAX_CHARACTERS = 400_000
const MAX_LINE_LENGTH = 100_000
/** So many warnings outlast any flood. */
const SPARED_WARNINGS = 20

// eslint-disable-next-line no-control-regex -- a terminal's colour codes begin with the escape character
const COLOUR_CODES = /\x1b\[[\d;]*m/g

let linesMade = 0

/** The newest lines of a run's output, and a count of the rest. */
export class Transcript {
  dropped = 0
  private lines: ConsoleLine[] = []
  private spared: ConsoleLine[] = []
  private characters = 0
  /** Whether the last line still waits for its end. */
  private lineIsOpen = false

  snapshot(): ConsoleLine[] {
    return [...this.spared, ...this.lines]
  }

  /** Takes text as a terminal does: lines may come in pieces, and a carriage return starts one over. */
  write(stream: 'stdout' | 'stderr', text: string): void {
    const open = this.lineIsOpen && this.lines.at(-1)?.tone === stream ? this.lines.pop() : undefined
    this.characters -= open?.text.length ?? 0
    const pieces = ((open?.text ?? '') + text.replace(COLOUR_CODES, '')).split(/\r?\n/)
    const unfinished = pieces.at(-1) !== ''
    for (const piece of unfinished ? pieces : pieces.slice(0, -1)) {
      this.add(stream, piece.slice(piece.slice(0, -1).lastIndexOf('\r') + 1))
    }
    this.lineIsOpen = unfinished
  }

  add(tone: Line['tone'], text: string, location?: ScriptLocation): void {
    if (text.length > MAX_LINE_LENGTH) text = `[start of line dropped] …${text.slice(-MAX_LINE_LENGTH)}`
    this.lines.push({ id: linesMade++, tone, text, location })
    this.characters += text.length
    this.lineIsOpen = false
    while (this.lines.length > MAX_LINES || this.characters > MAX_CHARACTERS) this.dropOldest()
  }

  private dropOldest(): void {
    const line = this.lines.shift()
    if (!line) return
    this.characters -= line.text.length
    if (line.tone === 'warning' && this.spared.length < SPARED_WARNINGS) this.spared.push(line)
    else this.dropped++
  }
}
