import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readCheckpoint } from '../../engine/checkpoint/checkpoint-file'
import { readProject } from '../../engine/project/project-file'
import { diapir, folderWith, startDiapir, until } from '../support/command-line'

/** Counts its steps in a variable. With the default parameters it never ends. */
const loop = (everySeconds, step) => `import * as d from 'diapir'
const checkpoint = new d.Checkpoint('c', { everySeconds: ${everySeconds} })
const mesh = new d.CartesianMesh({ elementRes: [d.param('res', 2), d.param('res', 2)] })
const count = mesh.addVariable(1)
let { step } = checkpoint.restore({ step: 0 })
console.log(step, count.data.every((value) => value === step))
while (d.param('endless', true)) {
  count.data.fill(++step)
  d.record('step', step, step)
  ${step}
  checkpoint.saveIfDue({ step })
}`
const PAUSE = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5)'

async function signalled(folder, args, signal) {
  const { child, said, ended } = startDiapir(['run', 'model.ts', ...args], folder)
  await until(() => said.stdout.includes('ready'))
  child.kill(signal)
  return ended
}

describe.skipIf(process.platform === 'win32')('a signal', () => {
  test.each(['SIGINT', 'SIGTERM'])('%s ends a loop at a checkpoint, and keeps its project', async (signal) => {
    const folder = folderWith({ 'model.ts': loop(1e6, `${PAUSE}; if (step === 3) console.log('ready')`) })
    const run = await signalled(folder, ['--save', 'r.diapir'], signal)
    expect(run).toMatchObject({ signal, stderr: expect.stringMatching(/Saved .*c \(step = \d+\)\.\nStopped after/) })
    const { step } = readCheckpoint(join(folder, 'c')).values
    const { outcome, plots, model } = readProject(join(folder, 'r.diapir')).results
    expect(outcome).toBe('stopped')
    expect(plots[0].curves[0].values.length).toBe(step)
    expect(model.variables[0].data[0]).toBe(step)
    expect(diapir(['run', 'model.ts', '--resume', '--set', 'endless=no'], folder).stdout).toBe(`${step} true\n`)
  })

  test('ends a step that would never end, and leaves the checkpoint before it', async () => {
    const folder = folderWith({ 'model.ts': loop(0, `if (step === 3) { console.log('ready'); for (;;); }`) })
    expect(await signalled(folder, [], 'SIGTERM')).toMatchObject({ signal: 'SIGTERM' })
    expect(readCheckpoint(join(folder, 'c')).values).toEqual({ step: 2 })
  })

  const BUSY = `import * as d from 'diapir'
    new d.Figure().append(new d.vis.Mesh(new d.CartesianMesh())).show(); console.log('ready'); for (;;);`

  test('ends a script with no checkpoint, and keeps its figures', async () => {
    const folder = folderWith({ 'model.ts': BUSY })
    expect(await signalled(folder, ['--save', 'r.diapir'], 'SIGINT')).toMatchObject({ signal: 'SIGINT' })
    expect(readProject(join(folder, 'r.diapir')).results).toMatchObject({
      outcome: 'stopped',
      reels: [[{ number: 1 }]],
    })
    expect(existsSync(join(folder, 'model-figure-1.png'))).toBe(true)
  })

  test('ends a script that has nothing to save', async () => {
    expect(await signalled(folderWith({ 'model.ts': BUSY }), [], 'SIGINT')).toMatchObject({ signal: 'SIGINT' })
  })

  test('that kills a run in mid-write leaves the checkpoint before it usable', async () => {
    const folder = folderWith({ 'model.ts': loop(0, '') })
    const drafts = () => readdirSync(folder).filter((name) => name.endsWith('.tmp'))
    // The write may end between the look and the kill.
    while (drafts().length === 0) {
      const { child, ended } = startDiapir(['run', 'model.ts', '--set', 'res=1000', '--resume'], folder)
      await until(() => existsSync(join(folder, 'c')) && drafts().length > 0, 1)
      child.kill('SIGKILL')
      await ended
    }
    const run = diapir(['run', 'model.ts', '--set', 'res=1000', '--resume', '--set', 'endless=no'], folder)
    expect(run.stdout).toMatch(/^[1-9]\d* true\n$/)
    expect(drafts()).toEqual([])
  })
})

test('a script in a thread has standard input and an exit code', async () => {
  const folder = folderWith({
    'model.ts': `for await (const text of process.stdin) console.log(String(text))\nprocess.exitCode = 3`,
  })
  const { child, ended } = startDiapir(['run', 'model.ts', '--save', 'r.diapir'], folder)
  child.stdin.end('typed')
  expect(await ended).toMatchObject({ status: 3, stdout: 'typed\n' })
})
