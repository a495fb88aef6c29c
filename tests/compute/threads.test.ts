import { AdvectionDiffusion, fn, freeSlip, Solver, Stokes, Swarm, SwarmAdvector } from 'diapir'
import { afterEach, expect, test } from 'vitest'
import { expectWork, setThreadCount, threadsUsed } from '../../engine/compute/threads'
import { shareLoop } from '../../engine/fem/shared-loop'
import { diapir, folderWith } from '../support/command-line'
import { box, flowOn, warp } from '../support/models'

afterEach(() => setThreadCount(1))

/** Costly enough to be shared. In a worker it does `inWorker` first. */
function shareOnce(inWorker = '') {
  const source = `if (typeof workerData === 'object') { ${inWorker} }
    for (let point = 0; point < count; point++) out[point] = Math.sin(Math.exp(Math.cos(point)))`
  shareLoop({ source, parameters: new Float64Array(), count: 1e5, arrays: [[new Float64Array(1e5), 1]] })
}

function startThreads(count) {
  setThreadCount(count)
  expectWork()
  while (threadsUsed() < count) shareOnce()
}

function evolve(dim, res, method) {
  const mesh = warp(box(dim, res, { elementType: 'Q1/dQ0' }))
  const { velocity, pressure } = flowOn(mesh)
  const phi = mesh.addVariable(1)
  phi.set(fn.expr`1 - y`)
  const swarm = new Swarm(mesh)
  swarm.populate({ particlesPerCell: 5 })
  const dense = swarm.addVariable('int', 1)
  dense.set(fn.expr`y > 0.5 + 0.2 * sin(5 * x)`)
  const viscosity = fn.expr`exp(2 * sin(3 * ${phi})) * (${dense} ? 200 : 1)`
  const bodyForce = [0, dense.neg(), 0].slice(0, dim)
  const solver = new Solver(new Stokes({ velocity, pressure, viscosity, bodyForce, conditions: freeSlip(velocity) }), {
    method,
  })
  const movers = [new AdvectionDiffusion({ phi, velocity, diffusivity: 1 }), new SwarmAdvector({ velocity, swarm })]
  for (let step = 0; step < 2; step++) {
    solver.solve()
    for (const mover of movers) mover.integrate(0.5)
  }
  return Buffer.concat([velocity.data, pressure.data, phi.data, swarm.coords].map(({ buffer }) => Buffer.from(buffer)))
}

test.each([
  [2, 90, 'direct'],
  [3, 16, 'multigrid'],
])('any number of threads gives the same bits, in %iD on %i cells with %s', (dim, res, method) => {
  const [alone, ...together] = [1, 2, 5].map((count) => (startThreads(count), evolve(dim, res, method)))
  expect(together.map((bits) => bits.equals(alone))).toEqual([true, true])
})

test.each([
  ['ends', 'process.exit(3)', /A worker thread died in the middle of its work\. .*--threads 1/],
  ['throws', 'throw new RangeError("no memory")', /A worker thread died .*\(RangeError: no memory\)/],
])('a worker that %s gives an error, and the next job finds new ones', (_, inWorker, message) => {
  startThreads(2)
  expect(() => {
    for (;;) shareOnce(inWorker)
  }).toThrow(message)
  startThreads(2)
  expect(threadsUsed()).toBe(2)
})

test('a function that fails in a worker is reported for its first point', () => {
  startThreads(2)
  const mesh = box(2, 100)
  const { velocity, pressure } = flowOn(mesh)
  const viscosity = fn.map(fn.expr`exp(sin(y)) > 1.2`, { 0: fn.expr`exp(cos(x))` })
  const solver = new Solver(new Stokes({ velocity, pressure, viscosity, conditions: freeSlip(velocity) }))
  expect(() => solver.solve()).toThrow(/\(0\.00211\d*, 0\.1878\d*\)/)
})

const model = (res, solves) => `
  import { CartesianMesh, fn, freeSlip, Solver, Stokes } from 'diapir'
  const mesh = new CartesianMesh({ elementRes: [${res}, ${res}] })
  const [velocity, pressure] = [mesh.addVariable(2), mesh.subMesh.addVariable(1)]
  const stokes = new Stokes({ velocity, pressure, viscosity: 1, bodyForce: fn.expr\`[0, x]\`, conditions: freeSlip(velocity) })
  const solver = new Solver(stokes)
  let threads = 1
  for (let step = 0; step < ${solves} && threads === 1; step++) threads = solver.solve().threads
  console.log(threads)`

test.each([
  [['--threads', '3'], {}, 128, 500, '3'],
  [[], { DIAPIR_THREADS: '2' }, 128, 500, '2'],
  [['--threads', '1'], { DIAPIR_THREADS: '2' }, 128, 10, '1'],
  [['--threads', '2', '--save', 'kept.diapir'], {}, 128, 500, '2'],
  [['--threads', '2'], {}, 8, 20, '1'],
])('diapir run %j with %j on %i cells across', (flags, env, res, solves, threads) => {
  const { stdout, status } = diapir(['run', 'model.ts', ...flags], folderWith({ 'model.ts': model(res, solves) }), env)
  expect([stdout.trim(), status]).toEqual([threads, 0])
})

test('a number of threads that is none is refused', () => {
  const folder = folderWith({ 'model.ts': model(128, 1) })
  expect(diapir(['run', 'model.ts', '--threads', '0'], folder).stderr).toMatch(/whole number from 1 to 256/)
  expect(diapir(['run', 'model.ts'], folder, { DIAPIR_THREADS: 'many' }).stderr).toMatch(/DIAPIR_THREADS is 'many'/)
})

test('--profile ends with the time of each phase', () => {
  const { stderr } = diapir(['run', 'model.ts', '--profile'], folderWith({ 'model.ts': model(8, 1) }))
  expect(stderr).toMatch(/Time by phase, on 1 thread:\n( {2}[a-z ]+ +\d+\.\d{3} s\n){5}/)
})
