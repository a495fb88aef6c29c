import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import AdmZip from 'adm-zip'
import { describe, expect, test } from 'vitest'
import { imageOf } from '../../engine/picture/raster/image'
import { readProject, writeProject } from '../../engine/project/project-file'
import { Results } from '../../engine/results/results'
import { diapir, folderWith } from '../support/command-line'

const FIXTURE = 'tests/fixtures/project-v1.diapir'
const original = readFileSync(FIXTURE)

/** The fixture, with some entries replaced, or removed by null. */
function altered(changes) {
  const zip = new AdmZip(original)
  for (const [name, contents] of Object.entries(changes)) {
    const before = zip.readAsText(name)
    zip.deleteFile(name)
    if (contents !== null) zip.addFile(name, Buffer.from(typeof contents === 'function' ? contents(before) : contents))
  }
  return zip.toBuffer()
}

/** A zip library mends such names, so they are written over another of the same length. */
const withEntry = (name) =>
  Buffer.from(
    altered({ ['Q'.repeat(name.length)]: 'x' })
      .toString('latin1')
      .replaceAll('Q'.repeat(name.length), name),
    'latin1',
  )

const read = (contents) => readProject(join(folderWith({ 'a b é.diapir': contents }), 'a b é.diapir'))

test('a project of version 1 opens with all that it holds, draws, and is written again the same', () => {
  const project = readProject(FIXTURE)
  const { reels, plots, model, lines } = project.results
  expect(project.parameters).toEqual({ top: 2 })
  expect([...project.inputs.keys()]).toEqual(['base.txt'])
  expect(lines.at(-1)).toEqual({ tone: 'stdout', text: '5.000' })
  expect(plots[0].curves.map(({ values }) => values[0])).toEqual([expect.closeTo(3.5, 9), NaN])
  expect(model.systems[0].boundary.walls[3].inflow).toBeCloseTo(-3, 9)
  expect(model.variables[1]).toMatchObject({ name: 'material', data: Float64Array.of(3) })
  const { data } = model.variables[0]
  expect(data.buffer.byteLength).toBe(data.byteLength)
  const { frames } = reels[0][0]
  expect(new Set(frames.flatMap(({ layers }) => layers.map(({ kind }) => kind))).size).toBe(9)
  for (const frame of frames)
    expect(new Set(new Uint32Array(imageOf(frame, [320, 240]).data.buffer)).size).toBeGreaterThan(300)

  const copy = join(folderWith(), 'copy.diapir')
  const views = { '0 2 surface': { layers: { 0: { log: true, range: [1, 2] } } } }
  writeProject(copy, { ...project, views, results: Results.from(project.results).toStored() })
  expect(readProject(copy)).toEqual({ ...project, views })
})

test('a project reruns elsewhere with its parameters and its input files, and stays as it was', () => {
  const folder = folderWith({ 'moved.diapir': original })
  expect(diapir(['run', 'moved.diapir'], folder)).toMatchObject({ status: 0, stdout: '5.000\n' })
  expect(diapir(['run', 'moved.diapir', '--set', 'top=4', '--save', 'new/next.diapir'], folder).stdout).toBe('7.000\n')
  expect(readProject(join(folder, 'new/next.diapir'))).toMatchObject({ parameters: { top: 4 }, inputs: { size: 1 } })
  expect(readFileSync(join(folder, 'moved.diapir')).equals(original)).toBe(true)

  writeFileSync(join(folder, 'base.txt'), '10')
  expect(diapir(['run', 'moved.diapir'], folder)).toMatchObject({
    stdout: '12.000\n',
    stderr: expect.stringContaining("differs from the project's stored copy"),
  })
})

test('imported files are stored too, and a file from outside the folder is named', () => {
  const folder = folderWith({
    'case/model.ts': `import { k } from './lib/k'\nimport { readFile } from 'fs/promises'\nconsole.log(k, String(await readFile(${JSON.stringify(join(process.cwd(), '.npmrc'))})).length > 0)`,
    'case/lib/k.ts': "import data from '../data.json'\nexport const k = data.k",
    'case/data.json': '{ "k": 42 }',
  })
  expect(diapir(['run', 'case/model.ts', '--save', 'out.diapir'], folder).stderr).toMatch(
    /warning: Not stored.*\.npmrc/,
  )
  expect(diapir(['run', 'out.diapir'], folder)).toMatchObject({ status: 0, stdout: '42 true\n' })
})

test('--save refuses a wrong name or place before the run, and a script that cannot start replaces nothing', () => {
  const folder = folderWith({ 'm.ts': "console.log('ran')", 'bad.ts': 'const = 1', 'old.diapir': original })
  expect(diapir(['run', 'm.ts', '--save', 'm.ts'], folder)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('ends in .diapir'),
  })
  expect(diapir(['run', 'm.ts', '--save', 'm.ts/a.diapir'], folder)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('Cannot write'),
  })
  expect(diapir(['run', 'bad.ts', '--save', 'old.diapir'], folder).status).toBe(1)
  expect(readFileSync(join(folder, 'old.diapir')).equals(original)).toBe(true)
})

test('a script that calls process.exit is saved, and keeps its code', () => {
  const folder = folderWith({ 'm.ts': "import { record } from 'diapir'\nrecord('a', 0, 1)\nprocess.exit(3)" })
  expect(diapir(['run', 'm.ts', '--save', 'm.diapir'], folder).status).toBe(3)
  expect(readProject(join(folder, 'm.diapir')).results).toMatchObject({ outcome: 'failed', plots: [{ name: 'a' }] })
})

test('only the manifest and the script are needed, in any usual encoding', () => {
  const bare = Object.fromEntries(new AdmZip(original).getEntries().map(({ entryName }) => [entryName, null]))
  const project = read(
    altered({
      ...bare,
      'manifest.json': '\ufeff{"format":"diapir-project","version":1}',
      'model.ts': Buffer.from('\ufeff// é\r\n', 'utf16le'),
    }),
  )
  expect(project).toEqual({ source: '// é\r\n', parameters: {}, views: {}, inputs: new Map() })
})

describe('is refused with its cause', () => {
  const flipped = Buffer.from(original)
  flipped[original.indexOf('results/arrays.bin') + 200] ^= 0xff
  const boastful = Buffer.from(original)
  boastful.writeUInt32LE(2e9, original.lastIndexOf('PK\x01\x02') + 24)
  const results = (from, to) => altered({ 'results/results.json': (text) => text.replace(from, to) })

  test.each([
    ['an empty file', '', /not a Diapir project: it is empty/],
    ['a script under the wrong name', 'const a = 1', /not a zip file/],
    ['a truncated file', original.subarray(0, original.length >> 1), /damaged: its end is missing/],
    ['a flipped byte', flipped, /damaged: results\/arrays.bin/],
    ['a foreign zip', altered({ 'manifest.json': null }), /not a Diapir project: it has no manifest/],
    ['a foreign manifest', altered({ 'manifest.json': '{"version":9}' }), /another program's/],
    [
      'a newer version',
      altered({ 'manifest.json': (text) => text.replace('"version": 1', '"version": 2') }),
      /format version 2.*Update Diapir/,
    ],
    [
      'a version that is no integer',
      altered({ 'manifest.json': (text) => text.replace('"version": 1', '"version": "1"') }),
      /wrong at 'version'/,
    ],
    ['no script', altered({ 'model.ts': null }), /model.ts is missing/],
    ['a path that climbs out', withEntry('inputs/../../x'), /'inputs\/..\/..\/x' has a path outside/],
    ['an absolute path', withEntry('/tmp/diapir-x'), /outside the project/],
    ['a Windows path', withEntry('inputs/..\\..\\x'), /outside the project/],
    ['a size past the limit', boastful, /unpacks to 2 GB; the limit is 1 GB/],
    ['a script past the limit', altered({ 'model.ts': ' '.repeat(21e6) }), /model.ts of 21 MB; the limit is 20 MB/],
    ['an array beyond its block', results(/"offset":\d+/, '"offset":80000000'), /results.json cannot be parsed/],
    [
      'values that do not fit their lattice',
      results(/"length":9\b/g, '"length":8'),
      /wrong at 'reels.0.0.frames.0.layers.0/,
    ],
    ['an unknown colour map', results('viridis', 'url(x)'), /wrong at .*colours/],
  ])('%s', (_, contents, message) => expect(() => read(contents)).toThrow(message))

  test('a huge file, unread', () => {
    const path = join(folderWith({ 'big.diapir': '' }), 'big.diapir')
    truncateSync(path, 3e9)
    expect(() => readProject(path)).toThrow(/is 3 GB; the limit is 1 GB/)
  })
})

test.runIf(existsSync('/bin/sh'))(
  'a disk that fills up in mid-write leaves the old project whole, and nothing else',
  () => {
    const folder = folderWith({ 'old.diapir': original })
    // A limit on the size of files fails a write just as a full disk does.
    const command = `trap '' XFSZ; ulimit -f 2; exec "$0" "$1" run old.diapir --save old.diapir`
    const run = spawnSync('/bin/sh', ['-c', command, process.execPath, join(process.cwd(), 'out/cli/diapir.js')], {
      cwd: folder,
      encoding: 'utf8',
    })
    expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('Cannot write') })
    expect(readdirSync(folder)).toEqual(['old.diapir'])
    expect(readFileSync(join(folder, 'old.diapir')).equals(original)).toBe(true)
  },
)
