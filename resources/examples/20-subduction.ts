// A subducting slab
// A dense, stiff plate with a weak crust sinks into the mantle under its own
// weight, and the trench rolls back. The plate yields where it bends.
import {
  CartesianMesh,
  Checkpoint,
  Figure,
  fn,
  freeSlip,
  minimum,
  noSlip,
  param,
  PopulationControl,
  progress,
  record,
  rheology,
  Solver,
  Stokes,
  Swarm,
  SwarmAdvector,
  vis,
} from 'diapir'

const km = 1e3
const Myr = 1e6 * 365.25 * 24 * 3600
const res = param('resolution', 32, { min: 24, max: 128, integer: true })
const endTime = param('endTime', 3.5, { min: 1, max: 60, unit: 'Myr' }) * Myr
const stiffness = param('plateViscosity', 2e22, {
  min: 1e21,
  max: 1e24,
  log: true,
  unit: 'Pa s',
})

// A long run saves itself once a minute, and can go on from there.
const checkpoint = new Checkpoint('subduction.checkpoint', {
  resume: param('resume', false, { description: 'from the last checkpoint' }),
})

// y is zero at the surface.
const mesh = new CartesianMesh({
  elementRes: [3 * res, res],
  minCoord: [0, -660 * km],
  maxCoord: [2400 * km, 0],
})
const velocity = mesh.addVariable(2, 'velocity (m/s)')
const pressure = mesh.subMesh.addVariable(1, 'pressure (Pa)')

// The plate lies between two depths, in km, and its left end already dips.
const layer = (top: number, base: number) =>
  fn.polygon(
    [
      [900, top],
      [2200, top],
      [2200, base],
      [900, base],
      [700, base + 140],
      [700, top + 140],
    ].map(([x, depth]) => [x * km, -depth * km]),
  )
const [MANTLE, PLATE, CRUST] = [0, 1, 2]
const swarm = new Swarm(mesh)
swarm.populate({ particlesPerCell: 20 })
const material = swarm.addVariable('int', 1, 'material')
material.set(
  fn.conditional([
    [layer(0, 30), CRUST],
    [layer(30, 100), PLATE],
    [true, MANTLE],
  ]),
)

const yielding = (yieldStress: number) =>
  rheology.yielding({
    velocity,
    viscosity: stiffness,
    yieldStress,
    minViscosity: 1e20,
  })
const viscosity = fn.map(material, {
  [MANTLE]: 1e20,
  [PLATE]: yielding(300e6),
  [CRUST]: yielding(15e6),
})
const excessDensity = fn.map(material, { [MANTLE]: 0 }, 70)
const solver = new Solver(
  new Stokes({
    velocity,
    pressure,
    viscosity,
    bodyForce: [0, excessDensity.mul(-9.81)],
    conditions: [freeSlip(velocity), noSlip(velocity, 'bottom')],
    voronoiSwarm: swarm,
    viscosityAveraging: 'harmonic',
  }),
)
const advector = new SwarmAdvector({ velocity, swarm })
const population = new PopulationControl(swarm)

const figure = new Figure({
  title: 'Mantle, plate and crust',
  size: [820, 340],
})
  .append(
    new vis.Points(swarm, material, { colours: 'cubelaw2', pointSize: 5 }),
  )
  .append(new vis.VectorArrows(mesh, velocity, { resolution: 30 }))

const plateHeight = fn.expr`${material} == ${MANTLE} ? 0 : y / ${km}`
let { time, tipDepth } = checkpoint.restore({ time: 0, tipDepth: 0 })
while (time < endTime) {
  solver.solve({ nonLinearIterate: true, andersonDepth: 3 })
  figure.show({ time: time / Myr, timeUnit: 'Myr' })
  const dt = advector.maxDt()
  advector.integrate(dt)
  population.repopulate()
  time += dt
  tipDepth = -minimum(plateHeight, swarm)
  record('Depth of the tip (km)', time / Myr, tipDepth, {
    xLabel: 'time (Myr)',
  })
  progress(time / endTime)
  checkpoint.saveIfDue({ time, tipDepth })
}

console.log(`Depth of the slab's tip: ${tipDepth.toFixed(1)} km`)
