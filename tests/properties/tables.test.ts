import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readTable, writeTable } from 'diapir'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { folderWith } from '../support/command-line'
import { check, resultOrRefusal } from './check'

const finite = fc.oneof(
  fc.integer({ min: -9999, max: 9999 }),
  fc.integer({ min: -1e6, max: 1e6 }).map((value) => value / 1000),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
)
const columnsOf = (name) =>
  fc
    .tuple(
      fc.uniqueArray(name, { minLength: 1, maxLength: 4, selector: (text) => text.toLowerCase() }),
      fc.integer({ min: 1, max: 8 }),
    )
    .chain(([names, rows]) =>
      fc.tuple(
        ...names.map((name) => fc.tuple(fc.constant(name), fc.array(finite, { minLength: rows, maxLength: rows }))),
      ),
    )

test('a table comes back as it was written, whatever its names', () => {
  const path = join(folderWith(), 'table.csv')
  const name = fc
    .string({ unit: fc.constantFrom(...'abT é°1.,;|"=-#%'), minLength: 1, maxLength: 6 })
    .filter((text) => text === text.trim())
  check(300, columnsOf(name), (columns) => {
    writeTable(path, Object.fromEntries(columns))
    // A line of names that look like values, such as 1a, may be taken for data unless the reader is told.
    const table = readTable(path, columns.some(([name]) => /^[-.,]*\d|^#/.test(name)) ? { headerLine: 1 } : {})
    for (const [name, values] of columns) expect([...table.column(name)]).toEqual(values)
  })
})

test('in any dialect, a table gives its numbers; only a number that reads two ways is refused', () => {
  const path = join(folderWith(), 'table.txt')
  const dialect = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t', '|', ' ', '   ', ', '),
    decimal: fc.constantFrom('.', ','),
    exponent: fc.constantFrom('e', 'E', 'D'),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    above: fc.constantFrom([], ['# made in 2020, by hand'], ['', '% 1 2 3']),
    encoding: fc.constantFrom('utf8', 'utf16le', 'latin1'),
  })
  check(
    300,
    columnsOf(fc.constantFrom('depth', 'T', 'x', 'densité')),
    dialect,
    (columns, { delimiter, decimal, exponent, lineEnd, above, encoding }) => {
      fc.pre(!delimiter.includes(decimal))
      const cell = (value) => String(value).replace('.', decimal).replace('e', exponent)
      const rows = columns[0][1].map((_, row) => columns.map(([, values]) => cell(values[row])).join(delimiter))
      const text = [...above, columns.map(([name]) => name).join(delimiter), ...rows].join(lineEnd)
      writeFileSync(path, text, encoding)
      const read = (options) => columns.map(([name]) => [name, [...readTable(path, options).column(name)]])
      const told = { decimal, delimiter: delimiter.trim() || delimiter[0] }
      expect(resultOrRefusal(read) ?? read(told), text).toEqual(columns)
    },
  )
})

test('any text is a table or a clear error', () => {
  const path = join(folderWith(), 'table.txt')
  const words = [
    ...'0123,,;\t| "\'#%.-e\n\n\n\rxé(',
    '1.5',
    '1,5',
    '\n1,2\n3,4',
    '\n1 2\n3 4\n',
    'NaN',
    '1e999',
    '//',
    'sep=',
  ]
  const text = fc.array(fc.constantFrom(...words), { maxLength: 40, size: 'max' }).map((parts) => parts.join(''))
  const options = fc.record(
    { layout: fc.constant('matrix'), headerLine: fc.nat(3), delimiter: fc.constantFrom(',', ' ') },
    { requiredKeys: [] },
  )
  check(1000, fc.oneof(text, text, text, fc.uint8Array()), options, (contents, options) => {
    writeFileSync(path, contents)
    const table = resultOrRefusal(() => readTable(path, options))
    if (!table) return
    expect(resultOrRefusal(() => table.column(0))?.length ?? table.rowCount).toBe(table.rowCount)
    expect(
      resultOrRefusal(() => table.interpolate(1, { 0: 1 }, { outside: 'clamp' }).evaluate([0, 0]))?.[0],
    ).not.toBeNaN()
  })
})

test.each(['1', '1,', ',', '1 ', 'a ', ' ', '"', '\n', '(', '1.1', '# a\n', 'a\n', "1'111"])(
  '100,000 of %j in a row neither hang nor crash the reader',
  (piece) => {
    const path = join(folderWith({ 'table.txt': `a,b\n${piece.repeat(1e5)}x\n1,2\n3,4\n` }), 'table.txt')
    expect(resultOrRefusal(() => readTable(path).column(1))?.at(-1) ?? 4).toBe(4)
  },
)
