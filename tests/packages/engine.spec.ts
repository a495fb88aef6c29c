// The npm package, installed in a project of its own.
import { spawnSync } from 'node:child_process'
import { readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from '@playwright/test'
import { temporaryFolder } from '../desktop/workbench'
import { serve } from '../support/server'
import { expectNotices, NOTICES } from './notices'

const NAMES = '{ CartesianMesh, Figure, fn, freeSlip, Solver, Stokes, vis }'
/** Its rms velocity is 1 / (4 sqrt(2) pi^2). */
const MODEL = `
const mesh = new CartesianMesh({ elementType: 'Q2/dPc1', elementRes: [32, 32] })
const velocity = mesh.addVariable(2)
const pressure = mesh.subMesh.addVariable(1)
const bodyForce = [0, fn.expr\`cos(pi * x) * sin(pi * y)\`]
const stokes = new Stokes({ velocity, pressure, viscosity: 1, bodyForce, conditions: freeSlip(velocity) })
new Solver(stokes).solve()
new Figure().append(new vis.Surface(mesh, pressure)).saveImage('pressure.png')
pressure.save('pressure.h5')
console.log(String(stokes.velocityRms()))
`
const IMPORTING = `import ${NAMES} from 'diapir'${MODEL}`
const FILES = {
  'package.json': '{}',
  'model.ts': IMPORTING,
  'program.mjs': IMPORTING,
  'program.cjs': `const ${NAMES} = require('diapir')${MODEL}`,
  'typed.mts': `${IMPORTING}// @ts-expect-error\nnew Stokes({ velocity })`,
  'typed.cts': `${IMPORTING}// @ts-expect-error\nmesh.walls('roof')`,
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, noEmit: true, module: 'nodenext', types: [] },
    include: ['typed.*'],
  }),
}

function run(cwd: string, program: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' })
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0)
  return stdout.trim()
}

const SOURCES = {
  'npm pack': (folder: string) =>
    join(folder, run('.', 'npm', 'pack', '--silent', '--pack-destination', folder).split('\n').at(-1)),
  'a git URL': () => `git+${pathToFileURL('.').href}#${run('.', 'git', 'rev-parse', 'HEAD')}`,
}

for (const [name, source] of Object.entries(SOURCES)) {
  test(`from ${name}: the command, the server, the library and its types work, with no other package`, async () => {
    const folder = temporaryFolder()
    try {
      for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text)
      run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source(folder))
      expect(readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['diapir'])

      for (const [program, ...args] of [
        ['node_modules/.bin/diapir', 'run', 'model.ts'],
        ['node', 'program.mjs'],
        ['node', 'program.cjs'],
      ]) {
        expect(parseFloat(run(folder, program, ...args)) * 4 * Math.SQRT2 * Math.PI ** 2).toBeCloseTo(1, 5)
        for (const written of ['pressure.png', 'pressure.h5']) rmSync(join(folder, written))
      }
      run(folder, process.execPath, resolve('node_modules/typescript/bin/tsc'))
      for (const [part, holders] of Object.entries({
        cli: NOTICES.engine,
        hdf5: NOTICES.hdf5,
        renderer: NOTICES.interface,
      }))
        expectNotices(join(folder, `node_modules/diapir/out/${part}/licences.md`), holders)

      const server = await serve(folder, [], { command: join(folder, 'node_modules/diapir/out/cli/diapir.js') })
      const page = await (await fetch(server.address)).text()
      await server.stop()
      expect(page).toContain('<title>Diapir')
    } finally {
      rmSync(folder, { recursive: true, force: true })
    }
  })
}
