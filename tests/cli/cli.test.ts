import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { version } from '../../package.json'
import { diapir, folderWith, runModel } from '../support/command-line'

const SLAB = `import { CartesianMesh, DirichletCondition, fn, Solver, SteadyStateHeat, writeVtu } from 'diapir'
const mesh = new CartesianMesh()
const temperature = mesh.addVariable(1)
const conditions = new DirichletCondition(temperature, mesh.walls('top'))
const solve = (diffusivity: any) => new Solver(new SteadyStateHeat({ temperature, diffusivity, conditions })).solve()
`

test('--help and --version', () => {
  expect(diapir(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` })
  expect(diapir(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('run [options] <model>') })
  expect(diapir(['run', '--help']).stdout).toContain('--out')
})

test('wrong arguments fail with a reason', () => {
  expect(diapir(['run', 'a.ts', '--otu', 'b'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('--out'),
  })
  expect(diapir(['run', 'a.ts'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: Cannot read .*a\.ts: there is no such file/),
  })
})

test('standard output carries only what the script prints, and files land in --out', () => {
  const folder = folderWith({
    'model.ts': `${SLAB}solve(1); console.log('a', [1]); process.stdout.write('b'); console.error('c'); writeVtu('sub/t.vtu', mesh, {})`,
  })
  const run = diapir(['run', 'model.ts', '--out', 'results'], folder)
  expect(run).toMatchObject({ status: 0, stdout: 'a [ 1 ]\nb' })
  expect(run.stderr).toMatch(/^SteadyStateHeat solved: 20 unknowns.*\nc\nWrote results.sub.t\.vtu\n$/)
  expect(existsSync(join(folder, 'results/sub/t.vtu'))).toBe(true)
})

test('a long loop prints few reports, and much output arrives whole before a failure', () => {
  const run = runModel(
    `${SLAB}for (let i = 0; i < 500; i++) solve(1)\nfor (let i = 0; i < 1e5; i++) console.log(i)\nthrow new Error('late')`,
  )
  expect(run.stderr.split('\n').length).toBeLessThan(130)
  expect(run.stderr).toContain('500 solves in all')
  expect(run.stdout.split('\n')).toHaveLength(100_001)
})

test('scripts may await, leave work pending, and import their own files and Node', () => {
  const run = runModel(
    `import { basename } from 'node:path'\nimport { cells } from './lib/grid'\nawait null\nconst module = 1\nsetTimeout(() => console.log(basename(__filename), cells * module), 50)`,
    { 'lib/grid.ts': `import * as d from 'diapir'\nexport const cells: number = new d.CartesianMesh().elementCount` },
  )
  expect(run).toMatchObject({ status: 0, stdout: 'model.ts 16\n', stderr: '' })
})

describe('a failure names the line, and shows no engine stack', () => {
  test.each([
    ['an engine error', `${SLAB}\nmesh.walls('tpo')`, /^model.ts:7: error: Unknown wall 'tpo'/],
    [
      'a late one, with its origin',
      `${SLAB}const k = fn.expr\`x - 0.5\`\nsolve(k)`,
      /^model.ts:5: error: diffusivity is -.*\nmodel.ts:6: note:/,
    ],
    ['a syntax error', `const a = 1\n\nconst = 2`, /^model.ts:3: error: Syntax error: /],
    ['one that only V8 finds', `let a\nlet a`, /^model.ts:2: error: SyntaxError: /],
    ['a thrown error', `interface A {\n}\nnull.x`, /^model.ts:3: error: TypeError: /],
    ['a thrown value', `throw 'up'`, /^model.ts: error: The script threw 'up'/],
    ['a rejected promise', `\nvoid (async () => { throw new Error('no') })()`, /^model.ts:2: error: no/],
    ['an error in a timer', `setInterval(() => {\nthrow new Error('no') }, 5)`, /^model.ts:2: error: no/],
    ['an endless wait', `await new Promise(() => {})`, /can never finish/],
    [
      'an unknown import',
      `import { Stoks } from 'diapir'\nnew Stoks({})`,
      /^model.ts:1: warning.*\nmodel.ts:2: error: Unknown import 'Stoks'. Did you mean 'Stokes'/,
    ],
    ['an unknown law', `import { rheology } from 'diapir'\nrheology.powerlaw({})`, /^model.ts:2: error: .*'powerLaw'/],
    [
      'an unknown function',
      `import { fn } from 'diapir'\nfn.condtional([])`,
      /^model.ts:2: error: .*Did you mean 'conditional'/,
    ],
    [
      'an unknown module',
      `\nimport { a } from './nowhere'\na()`,
      /^model.ts:2: error: Cannot find the module '.\/nowhere'/,
    ],
    [
      'a file that cannot be written',
      `${SLAB}writeVtu('model.ts/a.vtu', mesh, {})`,
      /^model.ts:6: error: Cannot write .*not a folder/,
    ],
  ])('%s', (_, source, message) => {
    const run = runModel(source)
    expect(run).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) })
    expect(run.stderr).not.toMatch(/diapir\.js|^\s+at /m)
  })

  test('in an imported file', () => {
    expect(runModel(`import './other'`, { 'other.ts': `\nthrow new Error('no')` }).stderr).toBe(
      'other.ts:2: error: no\n',
    )
  })
})
