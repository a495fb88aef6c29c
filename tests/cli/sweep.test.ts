import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { combinations } from '../../engine/cli/sweep/cases'
import { shareCores } from '../../engine/cli/sweep/local'
import { readProject } from '../../engine/project/project-file'
import { inspectCase } from '../../engine/project/sweep-files'
import { readSweepTable } from '../../engine/project/sweep-table'
import { diapir, folderWith, startDiapir, until } from '../support/command-line'
import {
  AWKWARD,
  AWKWARD_LIST,
  GATED,
  PRODUCT,
  resumption,
  startsOf,
  summaryOf,
  timesStepping,
} from '../support/sweeps'

function sweepOf(source, files = {}) {
  const folder = folderWith({ 'model.ts': source, ...files })
  const sweep = (...args) => diapir(['sweep', 'model.ts', ...args], folder)
  return { folder, out: join(folder, 'model-sweep'), sweep }
}

test('every combination runs, a failure stops no other, and a second go does only what is missing', () => {
  const { folder, out, sweep } = sweepOf(PRODUCT)
  const first = sweep('--set', 'a=0,3', '--set', 'b=1e1, 0.5', '--cores', '3', '--jobs', '2')
  expect(first.status).toBe(1)
  expect(first.stderr).toMatch(/\[\d\/4\] a=0,b=0.5 failed after .*: a is zero/)
  expect(first.stdout).toMatch(/^a +b +state +product +parts: sum +parts: undefined +time\n0 +10 +failed +a is zero\n/)
  expect(summaryOf(out)).toMatchObject([
    { folder: 'a=0,b=1e1', a: '0', b: '10', state: 'failed', product: '', note: 'a is zero' },
    { a: '0', b: '0.5', state: 'failed' },
    { a: '3', b: '10', state: 'finished', product: '60', 'parts: sum': '13', 'parts: undefined': 'NaN', time: '2' },
    { a: '3', b: '0.5', state: 'finished', product: '3' },
  ])
  expect(readProject(join(out, 'a=3,b=0.5/result.diapir'))).toMatchObject({
    source: PRODUCT,
    parameters: { a: 3, b: 0.5 },
  })
  expect(readFileSync(join(out, 'a=0,b=0.5/log.txt'), 'utf8')).toMatch(/model\.ts:5: error: a is zero/)
  expect(startsOf(join(out, 'a=3,b=0.5'))).toMatchObject([{ threads: '3' }])

  sweep('--set', 'b=0.5', '--set', 'a=3,0,4')
  expect(['3', '0', '4'].map((a) => startsOf(join(out, a === '4' ? 'b=0.5,a=4' : `a=${a},b=0.5`)).length)).toEqual([
    1, 2, 1,
  ])
  expect(summaryOf(out).map(({ product }) => product)).toEqual(['', '', '60', '3', '4'])
  expect(sweep('--set', 'a=3', '--set', 'b=0.5')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('1 of 1 case'),
  })
  expect(diapir(['sweep', 'status', out], folder).stderr).toBe('5 cases: 3 finished, 2 failed.\n')
  expect(diapir(['sweep', 'collect', out], folder).status).toBe(1)
})

test('commands that share a folder at once lose no case, and run none twice', async () => {
  const { folder, out } = sweepOf(PRODUCT)
  await Promise.all([2, 3, 4].map((a) => startDiapir(['sweep', 'model.ts', '--set', `a=1,${a}`], folder).ended))
  expect(diapir(['sweep', 'status', out]).stderr).toBe('4 cases: 4 finished.\n')
  expect(startsOf(join(out, 'a=1'))).toHaveLength(1)
})

test('values stay data, and each case has a folder of its own', () => {
  const { folder, out, sweep } = sweepOf(PRODUCT)
  expect(sweep('--set', `label=${AWKWARD_LIST}`).status).toBe(0)
  const names = summaryOf(out).map((row) => row.folder)
  expect(names.map((name) => startsOf(join(out, name))[0].label)).toEqual(AWKWARD)
  expect(names.slice(2)).toEqual(['label=Case', 'label=case~2'])
  expect(readdirSync(folder).sort()).toEqual(['model-sweep', 'model.ts'])
})

test('results of a model that has since changed are never mixed in silently', () => {
  const source = `import { readFileSync } from 'node:fs'\nimport { param, record } from 'diapir'\nimport { k } from './k'
    record('value', 0, param('a', 1) * k * Number(readFileSync('data.txt', 'utf8')))`
  const { folder, out, sweep } = sweepOf(source, { 'k.ts': 'export const k = 10', 'data.txt': '2' })
  const values = () => summaryOf(out).map(({ value }) => value)
  sweep('--set', 'a=1')
  for (const [name, text] of [
    ['data.txt', '3'],
    ['k.ts', 'export const k = 100'],
    ['model.ts', `${source} // edited`],
  ]) {
    const before = readFileSync(join(folder, name))
    writeFileSync(join(folder, name), text)
    expect(sweep('--set', 'a=1,2').stderr).toMatch(
      `error: ${name} has changed since 1 case ran, such as a=1. Add --outdated`,
    )
    writeFileSync(join(folder, name), before)
  }
  writeFileSync(join(folder, 'data.txt'), '3')
  sweep('--set', 'a=1,2', '--outdated', 'keep')
  expect(values()).toEqual(['20', '60'])
  expect(summaryOf(out).map(({ note }) => note)).toEqual(['version 1 of the model', 'version 2 of the model'])
  expect(sweep('--set', 'a=1,2', '--outdated', 'rerun').stderr).toContain('Running 1 case')
  expect(values()).toEqual(['30', '60'])
  expect(existsSync(join(out, 'outdated/a=1/result.diapir'))).toBe(true)
})

describe.skipIf(process.platform === 'win32')('an unfinished sweep', () => {
  test('stops at a signal, is not run twice meanwhile, and goes on from its checkpoint', async () => {
    const { folder, out, sweep } = sweepOf(GATED)
    const { child, ended } = startDiapir(['sweep', 'model.ts', '--set', 'a=1,2', '--jobs', '1'], folder)
    await until(() => timesStepping(join(out, 'a=1')) === 1)
    expect(sweep('--set', 'a=1').stderr).toMatch(/already: 1 of 1 case.*\n2 cases: 1 running, 1 waiting/)
    expect(diapir(['sweep', 'case', out, '0']).stderr).toContain('another process is running it')
    child.kill('SIGTERM')
    expect(await ended).toMatchObject({ signal: 'SIGTERM', stdout: 'a  state\n1  stopped 50%\n2  waiting\n' })

    writeFileSync(join(out, 'a=1/go'), '')
    expect(sweep('--set', 'a=1').status).toBe(0)
    expect(resumption(join(out, 'a=1'))).toEqual({ first: expect.toSatisfy((step) => step > 0), whole: true })
  })

  test('takes up a case that died with no last word', async () => {
    const { folder, out, sweep } = sweepOf(GATED.replace('1e6', '0'))
    const { child, ended } = startDiapir(['sweep', 'model.ts', '--set', 'a=1'], folder)
    const home = join(out, 'a=1')
    await until(() => existsSync(join(home, 'c')))
    child.kill('SIGKILL')
    process.kill(inspectCase(home).record.pid, 'SIGKILL')
    await ended
    await until(() => inspectCase(home).state === 'interrupted')
    writeFileSync(join(home, 'go'), '')
    expect(sweep('--set', 'a=1').status).toBe(0)
    expect(resumption(home)).toEqual({ first: expect.toSatisfy((step) => step > 0), whole: true })
  })

  test('reports a case whose process is killed', () => {
    const { out, sweep } = sweepOf(
      `import { param } from 'diapir'\nif (param('a', 1) === 1) process.kill(process.pid, 'SIGKILL')`,
    )
    expect(sweep('--set', 'a=1,2').status).toBe(1)
    expect(summaryOf(out)).toMatchObject([
      { state: 'failed', note: expect.stringContaining('SIGKILL') },
      { state: 'finished' },
    ])
  })
})

test.each([
  [['--set', 'aa=1,2'], /Unknown parameter 'aa'/],
  [['--set', 'a=1,2,'], /a value is empty/],
  [['--set', 'a=1,2,1'], /1 comes twice/],
  [['--set', 'label="a,b'], /a quote is out of place/],
  [['--jobs', '0'], /at least 1/],
  [['--time', '10'], /--time is for a cluster\. Add --slurm/],
  [['--out', '.'], /exists, and is not a sweep/],
])('%j is refused before anything is written', (args, message) => {
  const { folder, sweep } = sweepOf(PRODUCT)
  expect(sweep(...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) })
  expect(readdirSync(folder)).toEqual(['model.ts'])
})

test('the cores go to as many cases as there are, and then to their threads', () => {
  expect(shareCores(8, 20, {})).toEqual({ jobs: 8, cores: 1 })
  expect(shareCores(8, 3, {})).toEqual({ jobs: 3, cores: 2 })
  expect(shareCores(8, 20, { jobs: 2 })).toEqual({ jobs: 2, cores: 4 })
  expect(shareCores(8, 20, { cores: 3 })).toEqual({ jobs: 2, cores: 3 })
  expect(shareCores(2, 20, { cores: 4 })).toEqual({ jobs: 1, cores: 4 })
  expect(combinations({})).toEqual([{}])
})

test('a folder of version 1 is read, whatever has become of its cases', () => {
  const folder = folderWith()
  cpSync('tests/fixtures/sweep-v1', folder, { recursive: true })
  expect(readSweepTable(folder)).toMatchObject({
    parameters: ['a'],
    results: ['product', 'parts: sum', 'parts: undefined', 'time'],
    rows: [
      { state: 'failed', parameters: [0], results: [null, null, null, null], note: 'a is zero' },
      { state: 'finished', parameters: [3], results: [6, 4, NaN, 2] },
    ],
  })
  rmSync(join(folder, 'a=0'), { recursive: true })
  writeFileSync(join(folder, 'a=3/case.json'), '{ "format": "diapir-case", "vers')
  expect(readSweepTable(folder).rows).toMatchObject([
    { state: 'waiting' },
    { state: 'failed', note: expect.stringContaining('damaged') },
  ])
  const manifest = readFileSync(join(folder, 'sweep.json'), 'utf8')
  for (const [from, to, message] of [
    ['"a=3"', '"../a"', /wrong at 'cases.1.name'/],
    ['"version": 1', '"version": 2', /Update Diapir/],
  ]) {
    writeFileSync(join(folder, 'sweep.json'), manifest.replace(from, to))
    expect(() => readSweepTable(folder)).toThrow(message)
  }
})
