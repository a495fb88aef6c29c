// Numbers as people and their programs write them.
import { ModelError } from '../../support/errors'

export type DecimalMark = '.' | ','

/** A double in fixed notation fits. On longer text, the patterns here would take quadratic time. */
export const MAX_NUMBER_LENGTH = 400

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
/** The sign, the digits with their marks, and the exponent. Fortran writes D for E, and no letter before three digits. */
const WRITTEN = /^([+-]?)([.,]?\d(?:[\d.,]|['’\s](?=\d{3}))*)(?:[ed]([+-]?\d+)|(?<=\.\d+)([+-]\d{3}))?$/i
/** The digits that each decimal mark allows, with or without groups of thousands. */
const DIGITS: Record<DecimalMark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}([,'’\s]\d{3})+)(\.\d*)?$/,
  ',': /^(\d*|[1-9]\d{0,2}([.'’\s]\d{3})+)(,\d+)?$/,
}
const NOT_FINITE = /^([+-]?)(nan|inf|infinity)$/i
/** What programs write where they have no value. */
const NO_VALUE = /^(n\/?a|null|none|#[A-Z/0]+[!?]?|\*+)$/i

/** Nothing where the text is no number with that mark. */
export function parseNumber(cell: string, mark: DecimalMark): number | undefined {
  if (cell.length > MAX_NUMBER_LENGTH) return undefined
  if (mark === '.' && PLAIN.test(cell)) return Number(cell)
  const text = cell.replace(/[−–]/g, '-')
  const [, sign, digits, exponent, bareExponent] = WRITTEN.exec(text) ?? []
  if (digits === undefined) {
    const [, side, word] = NOT_FINITE.exec(text) ?? []
    return word === undefined ? undefined : Number(/nan/i.test(word) ? NaN : `${side}Infinity`)
  }
  if (!DIGITS[mark].test(digits)) return undefined
  const parts = digits.split(mark).map((part) => part.replace(/\D/g, ''))
  return Number(`${sign}${parts.join('.')}e${exponent ?? bareExponent ?? 0}`)
}

export function isNumber(cell: string): boolean {
  return parseNumber(cell, '.') !== undefined || parseNumber(cell, ',') !== undefined
}

export function isPlaceholder(cell: string): boolean {
  return NO_VALUE.test(cell)
}

/** The mark that the file's own numbers show. 1.5 and 1,5 each show one; 1.500 and 1,500 could be 1500. */
export function decimalMarkOf(
  rows: readonly { line: number; cells: readonly string[] }[],
  delimiter: string,
  path: string,
): DecimalMark {
  const examples: Partial<Record<DecimalMark | 'doubtful', { cell: string; line: number }>> = {}
  for (const { cells, line } of rows) {
    for (const cell of cells) {
      if (!cell.includes(',') && (examples['.'] || !cell.includes('.'))) continue
      const [point, comma] = [parseNumber(cell, '.'), parseNumber(cell, ',')]
      if (point === undefined && comma === undefined) continue
      if (point === undefined || comma === undefined) examples[comma === undefined ? '.' : ','] ??= { cell, line }
      // Semicolons are what a spreadsheet writes where the comma is the decimal mark.
      else if (cell.includes(delimiter === ';' ? '.' : ',')) examples.doubtful ??= { cell, line }
    }
  }
  const { '.': point, ',': comma, doubtful } = examples
  if (point && comma) {
    throw new ModelError(
      `${path} has a decimal point in '${point.cell}' on line ${point.line}, but a decimal comma in '${comma.cell}' on ` +
        `line ${comma.line}. Use one of them throughout.`,
    )
  }
  if (point || comma) return point ? '.' : ','
  if (!doubtful) return delimiter === ';' ? ',' : '.'
  throw new ModelError(
    `'${doubtful.cell}' on line ${doubtful.line} of ${path} may be ${parseNumber(doubtful.cell, '.')} or ` +
      `${parseNumber(doubtful.cell, ',')}. Say which, with { decimal: '.' } or { decimal: ',' }.`,
  )
}
