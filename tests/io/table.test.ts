import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fn, Integral, readTable, writeTable } from 'diapir'
import { describe, expect, test } from 'vitest'
import { diapir, folderWith } from '../support/command-line'
import { box, expectClose, randomNumbers } from '../support/models'

const tableOf = (contents, options) => readTable(join(folderWith({ 'a.csv': contents }), 'a.csv'), options)
const [x, y, z] = ['x', 'y', 'z'].map((name) => fn.expr(name))
const along = (profile, places) => [...profile.evaluateAt(places.map((place) => [place, 0]))]

const CLEAN = 'depth,temperature\n0,-10.5\n40,600\n1000,1350.25\n'
const EUROPEAN = CLEAN.replaceAll(',', ';').replaceAll('.', ',')
const utf16 = (text) => Buffer.from(text, 'utf16le')

test.each([
  ['a clean file', CLEAN],
  ['a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
  ['bare CR and Ctrl-Z', `${CLEAN.replaceAll('\n', '\r')}\x1a`],
  ['UTF-16 with tabs', utf16(`\ufeff${CLEAN.replaceAll(',', '\t')}`)],
  ['big-endian UTF-16', utf16(`\ufeff${CLEAN}`).swap16()],
  ['Windows-1252', Buffer.from(CLEAN.replace('temperature', 'temperature (°C)'), 'latin1')],
  ['semicolons and decimal commas', EUROPEAN],
  [
    "Excel's sep line, and groups of thousands",
    `sep=;\n${EUROPEAN.replace('1350', '1.350').replace('1000', '1\u00a0000')}`,
  ],
  ['tabs and spaced thousands', CLEAN.replaceAll(',', '\t').replace(/\b1(?=\d{3})/g, '1 ')],
  ['quoted thousands', CLEAN.replace('1350.25', '"1,350.25"')],
  ['tabs and decimal commas', EUROPEAN.replaceAll(';', '\t')],
  ['blanks and decimal commas', EUROPEAN.replaceAll(';', ' ')],
  ['quotes and padding', CLEAN.replace(/[^,\n]+/g, ' "$&"')],
  [
    'a title, comments and a note',
    `Geotherm, continental\nSaved,2024\n# from "A\n\n${CLEAN.replace('600', '600 # Moho')}Source: none\n`,
  ],
  ['a row of units', CLEAN.replace('\n', '\nkm,°C\n')],
  ['empty rows and columns', `,,\n${CLEAN.replace(/^(?=.)/gm, ',').replaceAll('\n', ',\n,,,\n\n')}`],
  ['other letter case, and a name on two lines', CLEAN.replace('depth,temperature', 'DEPTH,"Temperature\n[K]"')],
  ['descending order', 'depth,temperature\n1000,1350.25\n40,600\n0,-10.5'],
  ['no order, and a row twice', 'temperature,depth\n600,40\n1350.25,1000\n-10.5,0\n600,40'],
  ['Fortran', '  depth   temperature\n 0.0D+00 -1.05D+01\n 4.0d1\t0.6+003\n 1.0D+03  1.35025E+03\n'],
  ["NumPy's header", `# A title\n# ${CLEAN.replaceAll(',', ' ')}`],
  [
    'aligned names with units',
    CLEAN.replace('depth,temperature', 'Depth (km) Temperature (deg C)\n----- -----').replaceAll(',', '   '),
  ],
  ['tabs that align', 'depth\ttemperature\n0\t\t-10.5\n40\t\t600\n1000\t1350.25'],
  ['a true minus sign', CLEAN.replace('-', '−')],
  [
    'columns of text',
    'layer\tdepth\ttemperature\tnote\nLayer 1\t0\t-10.5\nLayer 2\t40\t600\tMoho\nLayer 3\t1000\t1350.25',
  ],
])('a profile is the same with %s', (_, contents) => {
  const profile = tableOf(contents).interpolate('temperature', { depth: x })
  expect(along(profile, [0, 20, 40, 520, 1000])).toEqual([-10.5, 294.75, 600, 975.125, 1350.25])
})

test.each([
  ['an empty cell', CLEAN.replace('600', ''), /line 3 .* 'temperature' is empty/],
  ['a damaged first row', CLEAN.replace('-10.5', '1O'), /line 2 .* '1O'/],
  ['a unit in a cell', `# Title\n\n${CLEAN.replace('40', '40 km')}`, /line 5 .* 'depth' is '40 km'/],
  ['NaN', CLEAN.replace('600', 'NaN'), /line 3 .* 'NaN'/],
  ["a spreadsheet's error at the start of a line", CLEAN.replace('40', '#N/A'), /line 3 .* '#N\/A'/],
  ['a first row with no values', CLEAN.replace('0,-10.5', 'NA,NA'), /line 2 .* 'NA'/],
  ['a first row of numbers with units', CLEAN.replace('0,-10.5', '0km,-10C'), /line 2 .* '-10C'/],
  ['a last row that is cut short', CLEAN.slice(0, -9), /line 4 .* empty/],
  ['a cell too many', CLEAN.replace('600', '600,5'), /Line 3 .* 3 cells, but the header on line 1 has 2/],
  ['decimal commas between commas', 'depth,temperature\n0,5,1,5\n1,5,2,5', /Line 1 .* 2 cells, but most rows have 4/],
  ['a gap between blanks', CLEAN.replaceAll(',', ' ').replace('600', ''), /Line 3 .* 1 cell/],
  ['both decimal marks', EUROPEAN.replace('10,5', '10.5'), /'-10.5' on line 2, .* '1350,25' on line 4/],
  ['a point that may group thousands', 'depth;temperature\n0;0\n1;1.300', /'1.300' on line 3 .* may be 1.3 or 1300/],
  ['a comma that may', 'depth\ttemperature\n0\t0\n1\t1,300', /'1,300' on line 3 .* may be 1300 or 1.3/],
  ['an open quote', CLEAN.replace('600', '"600'), /Line 3 .* quote/],
  ['two values at one place', `${CLEAN}40,700`, /Lines 3 and 5 .* 'depth' = 40/],
  ['three in a row', CLEAN.replace('600', '600\n40,700\n40,800'), /Lines 3 and 4/],
  ['a name twice', 'depth (km),depth (m),temperature\n0,0,1\n1,1000,2', /columns 0 \('depth \(km\)'\) and 1/],
  ['another name', CLEAN.replace('depth', 'deep'), /Unknown column 'depth'.*deep, temperature/],
  ['no header', '0,1\n1,2', /no column 'temperature'.* number of the column/],
  ['one row', 'depth,temperature\n1,2', /'depth' is 1 in every row/],
  ['no rows', 'depth,temperature\n', /no rows of numbers/],
  ['nothing', '', /no rows of numbers/],
  ['a workbook', Buffer.from([80, 75, 3, 4, 0, 0]), /not a text file. Save the table as CSV/],
])('a profile with %s is refused', (_, contents, message) => {
  expect(() => tableOf(contents).interpolate('temperature', { depth: x })).toThrow(message)
})

test('options settle what the file does not', () => {
  expect([...tableOf('a;b\n0;1.300', { decimal: ',' }).column('b')]).toEqual([1300])
  expect([...tableOf('a;b\n0;1.300', { decimal: '.' }).column('b')]).toEqual([1.3])
  expect([...tableOf('depth,1300\n0,5\n1,6', { headerLine: 1 }).column('1300')]).toEqual([5, 6])
  expect([...tableOf('1,5\n2,5', { delimiter: ';' }).column(0)]).toEqual([1.5, 2.5])
  expect(tableOf('Title, subtitle, more\n1,2', { headerLine: 0 })).toMatchObject({ names: ['', ''], rowCount: 1 })
})

test('columns go by number where there is no header, and by case where that differs', () => {
  expect(along(tableOf('0 1\n2 5').interpolate(1, { 0: x }), [1])).toEqual([3])
  expect([...tableOf('t (s),T (K)\n1,2').column('T')]).toEqual([2])
  expect(() => tableOf('t (s),T (K)\n1,2').column('T (C)')).toThrow(/Unknown column/)
  expect(() => tableOf('0,a\n1,2\n2,3').column(1)).toThrow(/line 1/)
})

test.each([
  ['rising', '0,1\n1,2\n1,5\n2,7'],
  ['falling', '2,7\n1,5\n1,2\n0,1'],
])('two rows at one place of a %s profile are a jump', (_, rows) => {
  expect(along(tableOf(`r,v\n${rows}`).interpolate('v', { r: x }), [0.5, 1, 1.5])).toEqual([1.5, 5, 6])
})

test('beyond its ends a table fails, unless told what to do or not asked', () => {
  const profile = (options) => tableOf(CLEAN).interpolate('temperature', { depth: x }, options)
  expect(() => along(profile(), [2e3])).toThrow(/'depth' runs from 0 to 1000, but is read at 2000.*'clamp'/)
  expect(along(profile(), [-1e-13, 1000 + 1e-10])).toEqual([-10.5, 1350.25])
  expect(along(profile({ outside: 'clamp' }), [-5, 2e3])).toEqual([-10.5, 1350.25])
  expect(along(profile({ outside: 7 }), [-5, 40, 2e3])).toEqual([7, 600, 7])
  expect(along(fn.expr`x < 0 ? 1 : ${profile()}`, [-5, 40])).toEqual([1, 600])
  expect(along(tableOf(CLEAN).interpolate(1, { 0: fn.sqrt(x) }, { outside: 'clamp' }), [-1])).toEqual([NaN])
  expect(() => tableOf(CLEAN).interpolate(1, { 0: fn.coord() })).toThrow(/2 components/)
})

describe('a grid', () => {
  const exact = fn.expr`[1 + 2 * x - y * z + 3 * x * y * z, x * y]`
  const random = randomNumbers()
  const places = [0, 0.1, 0.7, 1].flatMap((a) => [1, 0.3, 0].flatMap((b) => [0, 1].map((c) => [a, b, c])))
  const rows = places.map((place) => [...place, ...exact.evaluate(place)].join()).sort(() => random() - 0.5)
  const text = (rows) => ['x,y,z,u,v', ...rows].join('\n')

  test('in any order, with uneven steps, is trilinear', () => {
    const points = [...places, ...Array.from({ length: 50 }, () => [random(), random(), random()])]
    const table = tableOf(text(rows).replace(',0.3,', ',0.30000000000000004,'))
    expectClose(table.interpolate(['u', 'v'], { z, x, y }).evaluateAt(points), exact.evaluateAt(points), 1e-14)
    expectClose(new Integral(table.interpolate('v', { x, y }), box(2, 3)).evaluate(), [0.25], 1e-14)
  })

  test('names a missing point, and an axis that was left out', () => {
    const holed = tableOf(text(rows.filter((row) => !row.startsWith('0.7,0.3,1,'))))
    expect(() => holed.interpolate('u', { x, y, z })).toThrow(
      /4 x 3 x 2 .* 'x' = 0.7, 'y' = 0.3, 'z' = 1, near line \d+/,
    )
    expect(() => holed.interpolate('u', { x, y })).toThrow(/Lines \d+ and \d+ .* name every axis/)
  })

  test.each(['Title 2\ny \\ x;0;1;3\n2;4;5;7\n0;0;1;3,0', ',0,1,3\n2,4,5,7\n0,0,1,3', '  0 1 3\n2 4 5 7\n0 0 1 3'])(
    'as the matrix %j',
    (matrix) => {
      expect(tableOf(matrix, { layout: 'matrix' }).interpolate('value', { x, y }).evaluate([2, 0.5])).toEqual([3])
      expect(() => tableOf(`${matrix}\n5`, { layout: 'matrix' })).toThrow(/Line \d .* 0 values after its y/)
    },
  )
})

test('what we write is text in a spreadsheet, and comes back with every digit', () => {
  const path = join(folderWith(), 'a.csv')
  const columns = {
    '=η, "a"': [1 / 3, -2e-300],
    '1e5': Float64Array.of(NaN, -Infinity),
    'a;@b': [1, 2],

    note: [' +1\n=2', 'plain'],
  }
  writeTable(path, columns)
  expect(readFileSync(path, 'utf8').split('\r\n')).toEqual([
    `\ufeff"'=η, ""a""",'1e5,"a;@b",note`,
    `0.3333333333333333,NaN,1,"' +1\n=2"`,
    '-2e-300,-Infinity,2,plain',
    '',
  ])
  const table = readTable(path)
  expect(table.names).toEqual(Object.keys(columns))
  for (const name of table.names.slice(0, -1)) expect([...table.column(name)]).toEqual([...columns[name]])
  expect(() => writeTable(path, { a: [1], b: [1, 2] })).toThrow(/'b' has 2 values, but 'a' has 1/)
  expect(() => writeTable(path, { a: [[1]] })).toThrow(/Item 0 of the column 'a'/)
})

test("a table is read from the script's folder, and a late error names both lines", () => {
  const folder = folderWith({
    'in/geotherm.csv': CLEAN,
    'in/model.ts': `import { fn, readTable } from 'diapir'
      const geotherm = readTable('geotherm.csv').interpolate('temperature', { depth: fn.expr\`y\` })
      console.log(geotherm.evaluate([0, 40]))
      geotherm.evaluate([0, -1])`,
  })
  expect(diapir(['run', 'in/model.ts'], folder)).toMatchObject({
    stdout: '[ 600 ]\n',
    stderr: expect.stringMatching(/model.ts:4: error: In geotherm.csv, 'depth' runs from.*\n.*model.ts:2: note/),
  })
})
