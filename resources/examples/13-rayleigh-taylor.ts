// A rising diapir
// The benchmark of van Keken et al. (1997): a light layer under a dense one of
// the same viscosity. Particles carry the two materials.
import {
  CartesianMesh,
  Figure,
  fn,
  freeSlip,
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

const res = param('resolution', 48, { min: 16, max: 192, integer: true })
const longestStep = param('timeStep', 1, { min: 0.25, max: 10, log: true })
const endTime = param('endTime', 300, { min: 10, max: 2000 })
const published = { peak: 3.0916e-3, time: 208.99 }

const width = 0.9142
const mesh = new CartesianMesh({ elementRes: [res, res], maxCoord: [width, 1] })
const velocity = mesh.addVariable(2, 'velocity')
const pressure = mesh.subMesh.addVariable(1, 'pressure')

const swarm = new Swarm(mesh)
swarm.populate({ particlesPerCell: 24 })
const material = swarm.addVariable('int', 1, 'light material')
material.set(fn.expr`y < 0.2 + 0.02 * cos(pi * x / ${width})`)

const stokes = new Stokes({
  velocity,
  pressure,
  viscosity: 1,
  bodyForce: [0, fn.map(material, { 0: -1, 1: 0 })],
  conditions: [freeSlip(velocity), noSlip(velocity, 'bottom', 'top')],
  voronoiSwarm: swarm,
})
const solver = new Solver(stokes)
const advector = new SwarmAdvector({ velocity, swarm })

const figure = new Figure({ title: 'Materials', size: [460, 480] }).append(
  new vis.Points(swarm, material, { colours: 'cubelaw2', pointSize: 4 }),
)

let peak = { vrms: 0, time: 0 }
for (let time = 0, step = 0; time < endTime; step++) {
  solver.solve()
  const vrms = stokes.velocityRms()
  if (vrms > peak.vrms) peak = { vrms, time }
  record('RMS velocity', time, {
    computed: vrms,
    'published peak': published.peak,
  })
  if (step % 10 === 0) figure.show({ time })

  const dt = Math.min(advector.maxDt(), longestStep)
  advector.integrate(dt)
  time += dt
  progress(time / endTime)
}

console.log(
  `Peak RMS velocity: ${peak.vrms.toPrecision(5)}, published ${published.peak}`,
)
console.log(
  `Time of the peak: ${peak.time.toFixed(2)}, published ${published.time}`,
)
