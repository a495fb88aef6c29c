// CSV as a spreadsheet opens it.
import Papa from 'papaparse'

/** An absent value leaves its cell empty. */
export type CsvCell = number | string | boolean | undefined

/** What a spreadsheet would run as a formula, also behind blanks or in full-width signs. */
const FORMULA = /^([\t\r]|\s*[=+\-@＝＋－＠])/
/** What it would turn into a number, a date or a truth value. */
const VALUE = /^\s*(\.?\d[\d\s.,:/%e+-]*|true|false)\s*$/i
/** What a reader would take for the start of a comment. */
const COMMENT = /^\s*([#%!]|\/\/)/

/**
 * UTF-8 with a byte-order mark, without which Excel garbles Greek. Numbers keep every digit.
 * An apostrophe goes before any text that would run, and before a column's name that would not stay text.
 */
export function encodeCsv(names: readonly string[], rows: readonly (readonly CsvCell[])[]): Uint8Array {
  const header = names.map((name, index) =>
    VALUE.test(name) || (index === 0 && COMMENT.test(name)) ? `'${name}` : name,
  )
  const text = Papa.unparse([header, ...rows], {
    escapeFormulae: FORMULA,
    // Some locales split at the first two, and what follows could be a formula. The others would start a comment.
    quotes: (cell: unknown) => typeof cell === 'string' && /[;\t]|\s[#!]/.test(cell),
  })
  return new TextEncoder().encode(`\ufeff${text}\r\n`)
}
