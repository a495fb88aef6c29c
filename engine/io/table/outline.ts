// Finds a table's header and data among titles, units and notes.
import { ModelError } from '../../support/errors'
import { counted } from '../../support/format'
import { isNumber, isPlaceholder, MAX_NUMBER_LENGTH } from './numbers'
import { cellsOf, commonest, type Delimiter, type Row } from './rows'

export interface Outline {
  /** One a column; empty where it has none. */
  names: string[]
  rows: Row[]
}

export interface Source {
  path: string
  delimiter: Delimiter
  /** The text of each line, and of each comment. */
  content: readonly string[]
  comments: readonly string[]
}

/** What stands under a header: a unit, or a rule. */
const UNIT = /^(|[([].*[)\]]|.*\/.*|[-=_%]+|[kcm]?m|[kMG]?Pa([ .·]?s)?|k?bar|K|°?C|deg\.? ?C?|s|[kMG]?(yr|a))$/
const SAMPLE_ROWS = 200

/** @param headerLine where the user has said it; 0 for none */
export function outlineOf(all: readonly Row[], source: Source, headerLine?: number): Outline {
  const { path, delimiter } = source
  const below = all.filter(({ line }) => line > (headerLine ?? 0))
  const sample = below.slice(-SAMPLE_ROWS).filter(hasNumber)
  if (sample.length === 0)
    throw new ModelError(`${path} has no rows of numbers. Name a table of comma-, tab- or space-separated text.`)
  const common = commonest(sample.map(({ cells }) => cells.length))
  const numeric = [...Array(common).keys()].filter(
    (column) => 2 * sample.filter(({ cells }) => isNumber(cells[column] ?? '')).length > sample.length,
  )
  const isData = ({ cells }: Row): boolean => numeric.some((column) => isValue(cells[column] ?? ''))
  const isWhole = ({ cells }: Row): boolean => numeric.every((column) => isNumber(cells[column] ?? ''))

  // A damaged first row must not pass for a title, so the data starts right after the header, or at the first number.
  const firstWhole = (below.find((row) => isWhole(row) && hasNumber(row)) ?? sample[0]).line
  const header =
    headerLine === undefined
      ? findHeader(all, source, firstWhole, common)
      : givenHeader(all, source, headerLine, common)
  const rows = below.filter(({ line }) => !header || source.comments[header.line - 1] !== '' || line > header.line)
  const isCaption = (row: Row): boolean => !isData(row) && !hasNumber(row)
  const first = rows.findIndex((row) => (header ? !isCaption(row) : isData(row) || row.line === firstWhole))
  while (isCaption(rows[rows.length - 1]) && rows[rows.length - 1].cells.length !== common) rows.pop()

  const width = header?.cells.length ?? common
  const title = rows[first - 1] as Row | undefined
  const isMisfitHeader = !header && headerLine === undefined && delimiter !== ' ' && title && title.cells.length > 1
  for (const { line, cells } of rows.slice(isMisfitHeader ? first - 1 : first)) {
    // Between blanks, a missing value leaves no trace of which it was.
    const fits = cells.length === width || (cells.length < width && delimiter !== ' ' && line !== title?.line)
    if (fits) continue
    throw new ModelError(
      `Line ${line} of ${path} has ${counted(cells.length, 'cell')}, but ` +
        `${header ? `the header on line ${header.line} has` : 'most rows have'} ${width}. Give every row one cell a ` +
        'column, or start the line with # if it is a comment.',
    )
  }
  return { names: header?.cells.map(nameIn) ?? Array<string>(width).fill(''), rows: rows.slice(first) }
}

function hasNumber({ cells }: Row): boolean {
  return cells.some(isNumber)
}

/** A number, or what stands in the place of one: NA, or 40km. */
function isValue(cell: string): boolean {
  return (
    isNumber(cell) || isPlaceholder(cell) || /^[+-]?\.?\d[\d.,]*\s*[^\s\d]*$/.test(cell.slice(0, MAX_NUMBER_LENGTH))
  )
}

/** The nearest line above the data that has a name for each column; a comment only if there is no other. */
function findHeader(all: readonly Row[], source: Source, dataLine: number, width: number): Row | undefined {
  const comments = source.comments
    .slice(0, dataLine - 1)
    .map((text, index) => ({ line: index + 1, cells: cellsOf(text, source.delimiter) }))
  const candidates = [...comments, ...all.filter(({ line }) => line < dataLine)]
    .map((row) => ({ line: row.line, cells: namesOn(row, source, width) }))
    .filter((row) => !hasNumber(row) && !row.cells.every(isValue))
    .reverse()
  // A last column of notes may be empty in most rows.
  const mayBeWider = (line: number): boolean => source.delimiter !== ' ' && !source.comments[line - 1]
  const fitting = candidates.filter(({ line, cells }) =>
    mayBeWider(line) ? cells.length >= width : cells.length === width,
  )
  return fitting.find(({ cells }) => !cells.every((cell) => UNIT.test(cell))) ?? fitting[0]
}

function givenHeader(all: readonly Row[], source: Source, line: number, width: number): Row | undefined {
  if (line === 0) return undefined
  const cells =
    all.find((row) => row.line === line)?.cells ?? cellsOf(source.comments[line - 1] ?? '', source.delimiter)
  if (cells.length > 0) return { line, cells: namesOn({ line, cells }, source, width) }
  throw new ModelError(
    `Line ${line} of ${source.path} is empty. Give headerLine the line of the names, counted from 1.`,
  )
}

/** Where blanks part the numbers, names may hold blanks themselves: `Depth (km)   Melt fraction`. */
function namesOn({ line, cells }: Row, { delimiter, content, comments }: Source, width: number): readonly string[] {
  if (cells.length === width) return cells
  const text = (comments[line - 1] || content[line - 1]).trim()
  const ways = [text.split(/\s{2,}|\t/), text.split(/\s+(?![\s([])(?![^([]{0,80}[)\]])/), cellsOf(text, ',')]
  const blanks = delimiter === ' ' || comments[line - 1] !== ''
  return (blanks && ways.find(({ length }) => length === width)) || cells
}

/** Less the apostrophe that keeps it text in a spreadsheet. */
function nameIn(cell: string): string {
  return cell.replace(/^'(.*)'$|^'/s, '$1').replace(/\s+/g, ' ')
}
