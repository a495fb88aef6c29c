import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readProject } from '../../engine/project/project-file'
import { diapir, folderWith, runModel } from '../support/command-line'
import { expectClose } from '../support/models'

const MODEL = readFileSync('tests/fixtures/restart-model.ts', 'utf8')
const FIXTURE = readFileSync('tests/fixtures/checkpoint-v1.checkpoint')

const run = (folder, ...args) => diapir(['run', 'model.ts', '--no-figures', ...args], folder)

function finalState(folder, ...args) {
  const { status, stdout, stderr } = run(folder, '--save', 'result.diapir', ...args)
  expect(status, stderr).toBe(0)
  return { state: JSON.parse(stdout), results: readProject(join(folder, 'result.diapir')).results, stderr }
}

describe('ten steps equal eight, a restart and two more', () => {
  let unbroken
  test.each(['a new checkpoint', 'the fixture of version 1'])('from %s', (origin) => {
    unbroken ??= finalState(folderWith({ 'model.ts': MODEL }))
    const folder = folderWith({ 'model.ts': MODEL })
    if (origin.includes('fixture')) writeFileSync(join(folder, 'model.checkpoint'), FIXTURE)
    else diapir(['run', 'model.ts', '--set', 'steps=8'], folder)
    const { state, results, stderr } = finalState(folder, '--resume')

    expect(stderr.match(/^step .*/gm)).toEqual(['step 9', 'step 10'])
    expect(stderr).toMatch(/Resumed from .*step = 8.*\n.*warning: .*steps has gone from 8 to 10/)
    expect(unbroken.state.escaped[0]).toBeGreaterThan(0)
    for (const name in unbroken.state) expectClose(state[name], unbroken.state[name], 1e-8)

    const [plot, whole] = [results.plots[0], unbroken.results.plots[0]]
    expect(plot).toMatchObject({ name: 'vrms', logY: true })
    expectClose(plot.curves[0].times, whole.curves[0].times, 1e-8)
    expectClose(plot.curves[0].values, whole.curves[0].values, 1e-8)
    const story = ({ reels, lines }) => [
      reels.flat().map(({ frames }) => frames[0].title),
      lines.filter(({ tone }) => tone === 'stderr').map(({ text }) => text),
    ]
    expect(story(results)).toEqual(story(unbroken.results))
    expect(story(results).map(({ length }) => length)).toEqual([3, 10])
  })
})

const COOLING = `import * as d from 'diapir'
const checkpoint = new d.Checkpoint('c', { startFrom: d.param('from', '') || undefined })
const mesh = new d.CartesianMesh({ elementRes: [3, 3, 2] })
const [phi, velocity] = [mesh.addVariable(1), mesh.addVariable(3)]
velocity.set([0.3, 0, 0])
const diffusivity = d.fn.constant(d.param('diffusivity', 1))
const conditions = [new d.DirichletCondition(phi, mesh.walls('top', 'left')), new d.NeumannCondition(phi, mesh.walls('bottom'), phi.add(1))]
const heat = new d.AdvectionDiffusion({ phi, velocity, diffusivity, conditions, method: 'SLCN' })
const loop = checkpoint.restore({ step: 0, log: { fluxes: [] as number[], odd: [NaN, null, 'é', new Int32Array([4])] } })
for (const steps = d.param('steps', 4); loop.step < steps; checkpoint.save(loop)) {
  if (loop.step++ > 0) loop.log.fluxes.push(heat.boundaryFlux(mesh.walls('top', 'bottom')))
  heat.integrate(0.05)
}
console.log(JSON.stringify(loop.log.fluxes), '|', loop.log.odd, checkpoint.resumed, diffusivity.value)
`

test("the last step's flux and nested values survive any number of restarts", () => {
  const folder = folderWith({ 'model.ts': COOLING })
  const [fluxes] = run(folder, '--out', 'whole').stdout.split('|')
  expect(run(folder, '--resume', '--set', 'steps=1').stderr).toMatch(/There is no .*c yet/)
  run(folder, '--resume', '--set', 'steps=2')
  const [resumed, rest] = run(folder, '--resume').stdout.split('|')
  expect(JSON.parse(fluxes)).toHaveLength(3)
  expectClose(JSON.parse(resumed), JSON.parse(fluxes), 1e-8)
  expect(rest).toBe(" [ NaN, null, 'é', Int32Array(1) [ 4 ] ] true 1\n")
})

test('a run starts from the checkpoint of another, and a constant that the loop left alone follows the script', () => {
  const folder = folderWith({ 'model.ts': COOLING })
  run(folder, '--out', 'spin-up', '--set', 'steps=2')
  const before = readFileSync(join(folder, 'spin-up/c'))
  const { stdout, stderr } = run(folder, '--set', 'from=spin-up/c', '--set', 'diffusivity=3')
  expect(stdout).toMatch(/true 3\n$/)
  expect(stderr).toContain('diffusivity has gone from 1 to 3')
  expect(readFileSync(join(folder, 'spin-up/c'))).toEqual(before)
})

test('turning on the resume switch is no change to warn of', () => {
  const folder = folderWith({
    'model.ts': `import { Checkpoint, param } from 'diapir'
      const checkpoint = new Checkpoint('model.checkpoint', { resume: param('resume', false) })
      checkpoint.save(checkpoint.restore({ step: 0 }))`,
  })
  run(folder)
  const { stderr } = run(folder, '--set', 'resume=true')
  expect(stderr).toContain('Resumed from')
  expect(stderr).not.toContain('warning')
})

test('a run that does not resume keeps the earlier checkpoint', () => {
  const folder = folderWith({ 'model.ts': MODEL, 'model.checkpoint': FIXTURE })
  expect(run(folder, '--set', 'steps=2').stderr).toMatch(/^step 1\n.*did not resume.*model\.checkpoint\.old/m)
  expect(readFileSync(join(folder, 'model.checkpoint.old'))).toEqual(FIXTURE)
  expect(readdirSync(folder).sort()).toEqual(['model.checkpoint', 'model.checkpoint.old', 'model.ts'])
})

describe('a checkpoint is refused, and left as it is', () => {
  const flipped = Buffer.from(FIXTURE)
  flipped[flipped.length - 100] ^= 1
  const edited = (from, to) => Buffer.from(FIXTURE.toString('latin1').replace(from, to), 'latin1')
  test.each([
    ['cut short', MODEL, FIXTURE.subarray(0, 5000), /is damaged: it has 5,000 bytes, but should have/],
    ['with one bit changed', MODEL, flipped, /is damaged: it fails its checksum/],
    ['empty', MODEL, Buffer.alloc(0), /is damaged: it is empty/],
    ['of another program', MODEL, Buffer.from('\x89HDF\r\n'), /is not a Diapir checkpoint/],
    ['of a later version', MODEL, edited('"version":1', '"version":2'), /format version 2.*Update Diapir/],
    [
      'of another resolution',
      MODEL.replace("'res', 3", "'res', 4"),
      FIXTURE,
      /its mesh has 3 x 2 .* script's has 4 x 2 .*res has gone from 3 to 4/,
    ],
    [
      'without one of the variables',
      MODEL.replace('const swarm', "mesh.addVariable(1, 'melt')\n$&"),
      FIXTURE,
      /lacks the script's mesh variable 'melt'/,
    ],
    [
      'with a variable too many',
      MODEL.replace("'temperature'", "'T'"),
      FIXTURE,
      /holds the mesh variable 'temperature', which the script does not make/,
    ],
    [
      'where constants could be mistaken for each other',
      MODEL.replace('const swarm', 'd.fn.constant(2)\n$&'),
      FIXTURE,
      /among 2 constants.*among 3 constants/,
    ],
    [
      'with other values',
      MODEL.replace('step: 0', 'step: 0, dt: 1'),
      FIXTURE,
      /holds { step, time }, but restore\(\) asks for { dt, step, time }/,
    ],
  ])('%s', (_, source, contents, message) => {
    const folder = folderWith({ 'model.ts': source, 'model.checkpoint': contents })
    const { status, stderr } = run(folder, '--resume')
    expect(status).toBe(1)
    expect(stderr).toMatch(/^model\.ts:\d+: error: .*model\.checkpoint/)
    expect(stderr).toMatch(message)
    expect(readFileSync(join(folder, 'model.checkpoint')).equals(contents)).toBe(true)
  })
})

describe('a script that could not restart properly is told so', () => {
  const start = "import * as d from 'diapir'\n"
  const made = `${start}const c = new d.Checkpoint('c')\nconst mesh = new d.CartesianMesh()\n`
  test.each([
    [`${start}new d.CartesianMesh()\nnew d.Checkpoint('c')`, /:3: error: A mesh was made before the Checkpoint/],
    [`${made}new d.Checkpoint('second').restore({})`, /:4: error: The mesh was made before the Checkpoint/],
    [`${made}c.save({})`, /:4: error: save\(\) needs restore\(\) first/],
    [
      `${made}c.restore({ time: 0, step: 0 })\nc.saveIfDue({ time: 1 })`,
      /given { time }, but restore\(\) { step, time }/,
    ],
    [`${made}c.restore({ a: 0 })\nc.saveIfDue({ a: [new Map()] })`, /:5: error: The checkpoint's value 'a.0' must be/],
    [`${made}c.restore({ ['__proto__']: 0 })`, /:4: error: A name among .* other than '__proto__'/],
    [`${made}c.restore({ a: 0 })\nc.save({ a: { ['__proto__']: 1 } })`, /:5: error: A name .* than '__proto__'/],
    [`${made}c.restore({ a: 0 })\nc.save({ a: { $array: 1 } })`, /:5: error: A name .* a leading '\$'/],
    [
      `${made}c.restore({})\nconst strain = mesh.addVariable(1, 'strain')\n` +
        `for (const step of [1, 2, 3]) { mesh.addVariable(1, 'temporary').set(step); strain.set(step); c.saveIfDue({}) }`,
      /^model.ts:6: warning: The checkpoint lacks the mesh variable 'strain', made after restore.*\n$/,
    ],
  ])('%#', (source, message) => expect(runModel(source).stderr).toMatch(message))
})

test('saveIfDue waits for its time, and --resume says when it has no effect', () => {
  const folder = folderWith({
    'model.ts': `import { Checkpoint } from 'diapir'
      for (const everySeconds of [0, 1e6]) { const c = new Checkpoint(\`\${everySeconds}\`, { everySeconds }); c.restore({}); c.saveIfDue({}) }`,
    'plain.ts': '',
  })
  run(folder)
  expect(['0', '1000000'].map((name) => existsSync(join(folder, name)))).toEqual([true, false])
  expect(diapir(['run', 'plain.ts', '--resume'], folder).stderr).toMatch(/warning: --resume had no effect/)
})

test('a time series goes on from the checkpoint, over the steps that were lost after it', () => {
  const folder = folderWith({
    'model.ts': `import * as d from 'diapir'
      const checkpoint = new d.Checkpoint('c')
      const mesh = new d.CartesianMesh()
      const phi = mesh.addVariable(1)
      const series = new d.VtuSeries('flow.pvd', mesh, { phi })
      let { step } = checkpoint.restore({ step: 0 })
      while (step < 5) {
        phi.set(phi.add(1))
        series.write(++step)
        if (step === d.param('crash', 0)) process.exit(1)
        if (step === 2) checkpoint.save({ step })
      }`,
  })
  run(folder, '--out', 'whole')
  expect(run(folder, '--out', 'parts', '--set', 'crash=4').status).toBe(1)
  expect(run(folder, '--out', 'parts', '--resume').stderr).not.toContain('flow-0001')
  const files = (out) =>
    readdirSync(join(folder, out))
      .filter((name) => name.startsWith('flow'))
      .map((name) => [name, readFileSync(join(folder, out, name), 'latin1')])
  expect(files('parts')).toEqual(files('whole'))
  expect(files('parts')).toHaveLength(6)
})
