// A sinking body
// A dense body, made of particles, sinks and deforms, in 2D or 3D. A tracer
// follows its leading edge.
import {
  CartesianMesh,
  Figure,
  fn,
  freeSlip,
  param,
  progress,
  record,
  Solver,
  Stokes,
  Swarm,
  SwarmAdvector,
  vis,
} from 'diapir'

const dim = param('dimensions', 2, { choices: [2, 3] })
const contrast = param('viscosityContrast', 10, {
  min: 0.01,
  max: 1e6,
  log: true,
})
const inDim = <Item>(items: Item[]) => items.slice(0, dim)

const res = dim === 2 ? 48 : 14
const mesh = new CartesianMesh({ elementRes: inDim([res, res, res]) })
const velocity = mesh.addVariable(dim, 'velocity')
const pressure = mesh.subMesh.addVariable(1, 'pressure')

const swarm = new Swarm(mesh)
swarm.populate({ particlesPerCell: 20 })
const body = swarm.addVariable('int', 1, 'body')
body.set(fn.expr`norm(coord() - ${inDim([0.5, 0.75, 0.5])}) < 0.15`)
const tracer = new Swarm(mesh)
tracer.addParticles([inDim([0.5, 0.6, 0.5])])

const solver = new Solver(
  new Stokes({
    velocity,
    pressure,
    viscosity: fn.map(body, { 0: 1, 1: contrast }),
    bodyForce: inDim([0, body.neg(), 0]),
    conditions: freeSlip(velocity),
    voronoiSwarm: swarm,
    viscosityAveraging: 'geometric',
  }),
)
const advectors = [swarm, tracer].map(
  (swarm) => new SwarmAdvector({ velocity, swarm }),
)

// In 3D the particles around the body would hide it, so its surface is drawn.
const materials =
  dim === 2
    ? new vis.Points(swarm, body, { colours: 'ocean' })
    : new vis.Isosurface(mesh, body, { levels: [0.5] })
const figure = new Figure({ title: 'The body and the flow', size: [480, 480] })
  .append(materials)
  .append(new vis.VectorArrows(mesh, velocity))

let [time, height] = [0, 0.6]
while (height > 0.15) {
  solver.solve()
  figure.show({ time })
  const dt = advectors[0].maxDt()
  for (const advector of advectors) advector.integrate(dt)
  time += dt
  height = tracer.coord(0)[1]
  record('Height of the leading edge', time, height)
  progress((0.6 - height) / 0.45)
}

console.log(
  `Time to sink to a height of ${height.toFixed(3)}: ${time.toFixed(1)}`,
)
