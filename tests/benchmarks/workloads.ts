// One timed workload, named by the environment. Prints its figures as JSON; scripts/bench.mjs collects them.
import { CartesianMesh, DirichletCondition, fn, freeSlip, Solver, SteadyStateHeat, Stokes } from 'diapir'

function freeSlipFlow(meshOptions, viscosity, bodyForce) {
  const mesh = new CartesianMesh(meshOptions)
  const velocity = mesh.addVariable(mesh.dim)
  const pressure = mesh.subMesh.addVariable(1)
  const stokes = new Stokes({ velocity, pressure, viscosity, bodyForce, conditions: freeSlip(velocity) })
  new Solver(stokes).solve()
  return stokes.velocityRms()
}

const solCx = (elementType, res) =>
  freeSlipFlow(
    { elementType, elementRes: [res, res] },
    fn.expr`x < 0.5 ? 1 : 1e6`,
    fn.expr`[0, cos(pi * x) * sin(pi * y)]`,
  )

const WORKLOADS = {
  heat(res = 512) {
    const mesh = new CartesianMesh({ elementRes: [res, res] })
    const temperature = mesh.addVariable(1)
    temperature.set(fn.expr`1 - y`)
    const conditions = new DirichletCondition(temperature, mesh.walls('bottom', 'top'))
    new Solver(
      new SteadyStateHeat({
        temperature,
        conditions,
        heating: 1,
        diffusivity: fn.expr`exp(3 * sin(6 * x) * cos(5 * y))`,
      }),
    ).solve()
    return temperature.evaluate([0.5, 0.5])[0]
  },
  jump: (res = 256) => solCx('Q1/dQ0', res),
  'jump-q2': (res = 128) => solCx('Q2/dPc1', res),
  sinker(res = 32) {
    const ball = fn.expr`norm(coord() - [0.5, 0.6, 0.4])^2 < 0.03`
    return freeSlipFlow({ elementRes: [res, res, res] }, fn.expr`${ball} ? 1000 : 1`, [0, ball.neg(), 0])
  },
}

const [name, res] = process.env.WORKLOAD.split('@')
const started = performance.now()
const answer = WORKLOADS[name](res && Number(res))
const seconds = (performance.now() - started) / 1000
console.log(JSON.stringify({ seconds, megabytes: process.resourceUsage().maxRSS * 1.024e-3, answer }))
