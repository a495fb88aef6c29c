// One timed workload, named by the environment. Prints its figures as JSON; scripts/bench.mjs collects them.
import {
  AdvectionDiffusion,
  CartesianMesh,
  DirichletCondition,
  fn,
  freeSlip,
  noSlip,
  Solver,
  SteadyStateHeat,
  Stokes,
  Swarm,
  SwarmAdvector,
} from 'diapir'

const reports = []

function solverOf(system) {
  const solver = new Solver(system, { method: process.env.METHOD ?? 'auto' })
  return () => reports.push(solver.solve())
}

function flowIn(mesh, viscosity, bodyForce, conditionsOn = freeSlip) {
  const velocity = mesh.addVariable(mesh.dim)
  const pressure = mesh.subMesh.addVariable(1)
  return new Stokes({ velocity, pressure, viscosity, bodyForce, conditions: conditionsOn(velocity) })
}

function march(stokes, transport, steps = 1, dt) {
  const solve = solverOf(stokes)
  for (let step = 0; step < steps; step++) {
    solve()
    transport?.integrate(dt)
  }
  return stokes.velocityRms()
}

const solCx = (elementType, res) =>
  flowIn(
    new CartesianMesh({ elementType, elementRes: [res, res] }),
    fn.expr`x < 0.5 ? 1 : 1e6`,
    fn.expr`[0, cos(pi * x) * sin(pi * y)]`,
  )

const WORKLOADS = {
  heat(res = 512) {
    const mesh = new CartesianMesh({ elementRes: [res, res] })
    const temperature = mesh.addVariable(1)
    temperature.set(1, mesh.walls('bottom'))
    const conditions = new DirichletCondition(temperature, mesh.walls('bottom', 'top'))
    solverOf(
      new SteadyStateHeat({
        temperature,
        conditions,
        heating: 1,
        diffusivity: fn.expr`exp(3 * sin(6 * x) * cos(5 * y))`,
      }),
    )()
    return temperature.evaluate([0.5, 0.5])[0]
  },
  jump: (res = 256) => march(solCx('Q1/dQ0', res)),
  'jump-q2': (res = 128) => march(solCx('Q2/dPc1', res)),
  /** Its answer is the time of a second solve, with another force, over that of the first. */
  'jump-again'(res = 256) {
    const stokes = solCx('Q1/dQ0', res)
    const solve = solverOf(stokes)
    solve()
    stokes.bodyForce = fn.expr`[0, cos(2 * pi * x) * sin(pi * y)]`
    solve()
    return reports[1].seconds / reports[0].seconds
  },
  sinker(res = 32) {
    const ball = fn.expr`norm(coord() - [0.5, 0.6, 0.4])^2 < 0.03`
    return march(
      flowIn(new CartesianMesh({ elementRes: [res, res, res] }), fn.expr`${ball} ? 1000 : 1`, [0, ball.neg(), 0]),
    )
  },
  convection(res = 64) {
    const mesh = new CartesianMesh({ elementRes: [res, res] })
    const phi = mesh.addVariable(1)
    phi.set(fn.expr`1 - y + cos(pi * x) * sin(pi * y) / 10`)
    const stokes = flowIn(mesh, fn.expr`exp(-${phi})`, fn.expr`[0, 1e4 * ${phi}]`)
    const conditions = new DirichletCondition(phi, mesh.walls('bottom', 'top'))
    return march(
      stokes,
      new AdvectionDiffusion({ phi, velocity: stokes.velocity, diffusivity: 1, conditions }),
      100,
      5e-5,
    )
  },
  'rayleigh-taylor'(res = 128) {
    const swarm = new Swarm(new CartesianMesh({ elementRes: [res, res], maxCoord: [0.9142, 1] }))
    swarm.populate({ particlesPerCell: 20 })
    const dense = swarm.addVariable('int', 1)
    dense.set(fn.expr`y >= 0.2 + 0.02 * cos(pi * x / 0.9142)`)
    const plates = (velocity) => [freeSlip(velocity), noSlip(velocity, 'bottom', 'top')]
    const stokes = flowIn(swarm.mesh, fn.map(dense, [0.1, 1]), [0, dense.neg()], plates)
    return march(stokes, new SwarmAdvector({ velocity: stokes.velocity, swarm }), 20, 1)
  },
}

const [name, res] = process.env.WORKLOAD.split('@')
for (let run = 0; run < Number(process.env.WARM_UPS ?? 0); run++) WORKLOADS[name](res && Number(res))
reports.length = 0
const started = performance.now()
const answer = WORKLOADS[name](res && Number(res))
const seconds = (performance.now() - started) / 1000
const megabytes = process.resourceUsage().maxRSS * 1.024e-3
const iterations = reports.reduce((sum, report) => sum + report.linearIterations, 0)
console.log(JSON.stringify({ seconds, megabytes, answer, iterations, method: reports.at(-1).method }))
