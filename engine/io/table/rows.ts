// Splits a table's text into rows of cells, each with its line.
import Papa from 'papaparse'
import { ModelError } from '../../support/errors'
import { isNumber } from './numbers'

/** A blank stands for any run of blanks and tabs. Of several that fit a file equally, the first is taken. */
export const DELIMITERS = ['\t', ';', '|', ',', ' '] as const
export type Delimiter = (typeof DELIMITERS)[number]

export interface Row {
  /** From 1. */
  readonly line: number
  /** Trimmed, and with no empty ones at the end. */
  readonly cells: readonly string[]
}

/** A spreadsheet's #N/A, #DIV/0! or ##### is a cell, not a comment. */
const MARKER = String.raw`(?!#N/A|#[A-Z/0]+[!?]|#{3,}[,;\t]\s*[-\d])(?:[#%!]+|//)`
const COMMENT = new RegExp(String.raw`^\s*"?${MARKER}`)
const TRAILING_COMMENT = new RegExp(String.raw`^([^"#!]*\d)\s+(?=[#!])${MARKER}.*`)
/** Several numbers in one cell, which the right delimiter would have parted. */
const CLUMP = /^(?=.*\d)(?=.*([\s;|]|,[^.,]*[.,]|\.[^.,]*,|^,|,$))[\d\s.,;|eEdD+\-−"]+$/
const SAMPLE_LINES = 200

/** The lines of a text, with comments apart from the rest. Both have an entry for every line. */
export function linesOf(text: string): { content: string[]; comments: string[] } {
  const lines = text.split(/\r?\n/)
  return {
    content: lines.map((line) => (COMMENT.test(line) ? '' : line.replace(TRAILING_COMMENT, '$1'))),
    comments: lines.map((line) => (COMMENT.test(line) ? line.replace(new RegExp(MARKER), '') : '')),
  }
}

/** The one that leaves the fewest numbers joined and the fewest rows out of step, at the end of the file. */
export function delimiterOf(lines: readonly string[]): Delimiter {
  const sample = lines.filter((line) => /(^|[^\p{L}\d])\d/u.test(line)).slice(-SAMPLE_LINES)
  const faults = DELIMITERS.map((delimiter) => {
    const rows = sample.map((line) => cellsOf(line, delimiter))
    const width = commonest(rows.map(({ length }) => length))
    const faulty = (cells: string[]): number =>
      cells.reduce((sum, cell) => sum + faultOf(cell), Number(cells.length !== width))
    return width > 1 ? rows.reduce((sum, cells) => sum + faulty(cells), 0) : Infinity
  })
  return DELIMITERS[faults.indexOf(Math.min(...faults))]
}

/** `1 000` may be one number, so it counts only where nothing else decides. */
function faultOf(cell: string): number {
  if (!CLUMP.test(cell)) return 0
  return isNumber(cell) ? 1e-6 : 1
}

/** Of two that are as common, the later. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>()
  let best = values[0]
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1
    counts.set(value, count)
    if (count >= (counts.get(best) ?? 0)) best = value
  }
  return best
}

/** Empty rows are left out. */
export function rowsOf(lines: readonly string[], delimiter: Delimiter, path: string): Row[] {
  const { data, errors } = parse(lines, delimiter)
  const rows: Row[] = []
  let line = 1
  for (const [index, record] of data.entries()) {
    if (index === errors[0]?.row) {
      throw new ModelError(
        `Line ${line} of ${path} has a quote that does not end with its cell. Close it, or remove it.`,
      )
    }
    const cells = tidied(record)
    if (cells.length > 0) rows.push({ line, cells })
    line++
    for (const cell of record) if (cell.includes('\n')) line += cell.split('\n').length - 1
  }
  return rows
}

export function cellsOf(line: string, delimiter: Delimiter): string[] {
  return tidied(parse([line], delimiter).data[0] ?? [])
}

function parse(lines: readonly string[], delimiter: Delimiter): Papa.ParseResult<string[]> {
  // A quote counts only at the very start of a cell.
  const padding = new RegExp(`(^|[${delimiter}]) +(?="[^"])`, 'g')
  const tight = lines.map((line) =>
    delimiter === ' ' ? line.trim().replace(/\s+/g, ' ') : line.replace(padding, '$1'),
  )
  return Papa.parse<string[]>(tight.join('\n'), { delimiter, newline: '\n' })
}

function tidied(record: readonly string[]): string[] {
  const cells = record.map((cell) => cell.trim())
  while (cells.at(-1) === '') cells.pop()
  return cells
}
