// A relaxing surface
// Case 1 of Crameri et al. (2012): 7 km of topography on a stiff lid sinks back
// under its own weight. The mesh follows the surface.
import {
  CartesianMesh,
  Figure,
  fn,
  freeSlip,
  FreeSurface,
  maximum,
  noSlip,
  param,
  progress,
  record,
  Solver,
  Stokes,
  Swarm,
  SwarmAdvector,
  vis,
} from 'diapir'

const res = param('layers', 14, { choices: [7, 14, 28, 56], unit: 'cells' })
const km = 1e3
const kyr = 1000 * 365 * 24 * 3600
const timeStep = param('timeStep', 2, { min: 0.25, max: 10, unit: 'kyr' }) * kyr
const endTime = 100 * kyr
const exact = (time: number) => 7 * km * Math.exp(-time / (14.825 * kyr))

const [width, depth, lidBase] = [2800 * km, 700 * km, 600 * km]
const mesh = new CartesianMesh({
  elementType: 'Q2/dPc1',
  elementRes: [2 * res, res],
  maxCoord: [width, depth],
})
// Only the lid is stretched, so that its base starts flat.
mesh.deform(([x, y]) => {
  const share = Math.max(0, (y - lidBase) / (depth - lidBase))
  return [x, y + share * exact(0) * Math.cos((2 * Math.PI * x) / width)]
})
const velocity = mesh.addVariable(2, 'velocity (m/s)')
const pressure = mesh.subMesh.addVariable(1, 'pressure (Pa)')

const swarm = new Swarm(mesh)
swarm.populate({ particlesPerCell: 16 })
const lid = swarm.addVariable('int', 1, 'lid')
lid.set(fn.expr`y > ${lidBase}`)

// The top has no condition, so it is free to move.
const stokes = new Stokes({
  velocity,
  pressure,
  viscosity: fn.map(lid, { 0: 1e21, 1: 1e23 }),
  bodyForce: [0, -3300 * 10],
  conditions: [freeSlip(velocity, 'left', 'right'), noSlip(velocity, 'bottom')],
})
const solver = new Solver(stokes)
const surface = new FreeSurface(stokes, { timeStep })
const advector = new SwarmAdvector({ velocity, swarm })

const rise = velocity.at(1).mul(kyr)
const figure = new Figure({ title: 'Flow', size: [760, 340] })
  .append(new vis.Surface(mesh, rise, { label: 'uplift (m/kyr)' }))
  .append(new vis.VectorArrows(mesh, velocity, { resolution: 28 }))

let worst = 0
for (let time = timeStep; time <= endTime; time += timeStep) {
  solver.solve()
  advector.integrate(timeStep)
  surface.integrate(timeStep)

  const height = maximum(fn.expr`y - ${depth}`, mesh)
  worst = Math.max(worst, Math.abs(height - exact(time)))
  record(
    'Topography (m)',
    time / kyr,
    { computed: height, published: exact(time) },
    { xLabel: 'time (kyr)' },
  )
  progress(time / endTime)
  figure.show({ time: time / kyr, timeUnit: 'kyr' })
}

console.log(`Largest misfit of the topography: ${worst.toFixed(1)} m`)
