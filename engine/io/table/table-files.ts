// Tables from text files, and to them.
import { readFileSync, statSync } from 'node:fs'
import { checkInteger, isList, isPlainObject, wrongValue } from '../../support/checks'
import { encodeCsv, type CsvCell } from '../../support/csv'
import { ModelError } from '../../support/errors'
import { counted, formatBytes } from '../../support/format'
import { checkChoice, checkOptions } from '../../support/names'
import { fileError } from '../file-errors'
import { inputPath, useInput } from '../inputs'
import { writeOutput } from '../output'
import { decodeText } from '../script-file'
import { decimalMarkOf, isNumber } from './numbers'
import { outlineOf, type Outline } from './outline'
import { commonest, DELIMITERS, delimiterOf, linesOf, rowsOf, type Row } from './rows'
import { Table } from './table'

const MAX_TABLE_BYTES = 200e6

/** All but `layout` are found from the file, and are for where that fails. */
export interface TableOptions {
  /**
   * Default 'columns'. A 'matrix' has x along its first row and y down its first column, and is read as the columns
   * x, y and value.
   */
  layout?: 'columns' | 'matrix'
  /** A blank stands for any run of blanks and tabs. */
  delimiter?: ',' | ';' | '\t' | '|' | ' '
  decimal?: '.' | ','
  /** The line of the names, counted from 1; or 0 for none. */
  headerLine?: number
}

/** Reads comma-, semicolon-, tab- or space-separated text. A relative path is read from the script's folder. */
export function readTable(path: string, options: TableOptions = {}): Table {
  checkOptions('readTable', options, ['layout', 'delimiter', 'decimal', 'headerLine'])
  const layout = checkChoice('layout', options.layout ?? 'columns', ['columns', 'matrix'])
  const { headerLine } = options
  if (headerLine !== undefined) checkInteger('headerLine', headerLine, 0)
  const lines = linesOf(readText(inputPath(path)))
  const delimiter = checkChoice('delimiter', options.delimiter ?? delimiterOf(lines.content), DELIMITERS)
  const rows = rowsOf(lines.content, delimiter, path)
  const outline =
    layout === 'matrix' ? unfolded(rows, path, headerLine) : outlineOf(rows, { path, delimiter, ...lines }, headerLine)
  const decimal = checkChoice('decimal', options.decimal ?? decimalMarkOf(outline.rows, delimiter, path), ['.', ','])
  return new Table(path, outline, decimal)
}

function readText(path: string): string {
  let bytes: Buffer | undefined
  try {
    const file = useInput(path)
    if (statSync(file).size <= MAX_TABLE_BYTES) bytes = readFileSync(file)
  } catch (error) {
    throw fileError('read', path, error)
  }
  if (!bytes) {
    throw new ModelError(
      `${path} is too large for a table: the limit is ${formatBytes(MAX_TABLE_BYTES)}. Thin or crop it.`,
    )
  }
  return decodeText(bytes, path, 'Save the table as CSV.')
}

/** A row for each entry of a matrix. The corner may be empty or a name, and between blanks it may be absent. */
function unfolded(all: readonly Row[], path: string, headerLine = 0): Outline {
  const width = commonest(all.map(({ cells }) => cells.length))
  const isAxis = ({ line, cells }: Row): boolean =>
    headerLine ? line === headerLine : cells.slice(1).filter(isNumber).length > (width - 1) / 2 || cells.every(isNumber)
  const start = all.findIndex(isAxis)
  if (start < 0 || start === all.length - 1) {
    throw new ModelError(
      `${path} is no matrix. It needs a row of x values, and then rows that each start with their y.`,
    )
  }
  const [top, ...body] = all.slice(start)
  const xs = top.cells.length === width - 1 && isNumber(top.cells[0]) ? top.cells : top.cells.slice(1)
  const rows = body.flatMap(({ line, cells: [y, ...values] }) => {
    if (values.length === xs.length) return values.map((value, index) => ({ line, cells: [xs[index], y, value] }))
    throw new ModelError(
      `Line ${line} of ${path} has ${counted(values.length, 'value')} after its y, but line ${top.line} has ${xs.length} ` +
        'values of x. Give every row one for each, or start the line with # if it is a comment.',
    )
  })
  const stray = xs.find((x) => !isNumber(x))
  if (stray === undefined) return { names: ['x', 'y', 'value'], rows }
  throw new ModelError(`Line ${top.line} of ${path} has '${stray}' among its values of x. Give each column a number.`)
}

/**
 * Writes columns of one length as CSV, with every digit. No name or text runs as a formula in a spreadsheet.
 * A relative path lands in the output folder.
 */
export function writeTable(path: string, columns: Readonly<Record<string, ArrayLike<number | string>>>): void {
  const entries = isPlainObject(columns) ? Object.entries(columns) : []
  if (entries.length === 0)
    throw wrongValue('The columns of writeTable', 'an object of arrays, such as { time, speed }', columns)
  const [[firstName, first]] = entries
  for (const [name, values] of entries) {
    if (!isList(values)) throw wrongValue(`The column '${name}'`, 'an array', values)
    if (values.length === first.length) continue
    throw new ModelError(
      `The column '${name}' has ${counted(values.length, 'value')}, but '${firstName}' has ${first.length}. ` +
        'Give all one length; a vector needs a column for each component.',
    )
  }
  const cellAt = (row: number, [name, values]: (typeof entries)[number]): CsvCell => {
    if (typeof values[row] === 'number' || typeof values[row] === 'string') return values[row]
    throw wrongValue(`Item ${row} of the column '${name}'`, 'a number or a string', values[row])
  }
  const rows = Array.from(first, (_, row) => entries.map((column) => cellAt(row, column)))
  writeOutput(path, encodeCsv(Object.keys(columns), rows))
}
