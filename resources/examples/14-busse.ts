// Convection in 3D
// Case 1a of Busse et al. (1994): between two sticky plates, the flow rises in
// one corner and sinks in the opposite one.
import {
  AdvectionDiffusion,
  CartesianMesh,
  DirichletCondition,
  Figure,
  fn,
  freeSlip,
  noSlip,
  param,
  progress,
  record,
  Solver,
  Stokes,
  vis,
} from 'diapir'

const res = param('resolution', 6, { min: 4, max: 16, integer: true })
const published = { nusselt: 3.5374, vrms: 40.999 }

// Up is y. The cells are thinner near the plates.
const [a, b] = [1.0079, 0.6283]
const mesh = new CartesianMesh({
  elementType: 'Q2/dPc1',
  elementRes: [res, res, Math.round(res * b)],
  maxCoord: [a, 1, b],
})
mesh.deform(([x, y, z]) => [x, y - 0.06 * Math.sin(2 * Math.PI * y), z])

const temperature = mesh.addVariable(1, 'temperature')
const velocity = mesh.addVariable(3, 'velocity')
const pressure = mesh.subMesh.addVariable(1, 'pressure')
temperature.set(fn.expr`(erf(4 * (1 - y)) - erf(4 * y) + 1) / 2
  + 0.2 * (cos(pi * x / ${a}) + cos(pi * z / ${b})) * sin(pi * y)`)
temperature.set(1, mesh.walls('bottom'))
temperature.set(0, mesh.walls('top'))

const stokes = new Stokes({
  velocity,
  pressure,
  viscosity: 1,
  bodyForce: [0, temperature.mul(3e4), 0],
  conditions: [freeSlip(velocity), noSlip(velocity, 'bottom', 'top')],
})
const solver = new Solver(stokes)
const heat = new AdvectionDiffusion({
  phi: temperature,
  velocity,
  diffusivity: 1,
  conditions: new DirichletCondition(temperature, mesh.walls('bottom', 'top')),
})

const figure = new Figure({ title: 'Temperature on the walls' }).append(
  new vis.Surface(mesh, temperature, { colours: 'coolwarm' }),
)

// Only the steady state matters, so the steps are longer than maxDt().
const [dt, steps] = [0.02, 100]
let [nusselt, vrms] = [0, 0]
for (let step = 1; step <= steps; step++) {
  const time = step * dt
  solver.solve()
  heat.integrate(dt)
  vrms = stokes.velocityRms()
  nusselt = -heat.boundaryFlux(mesh.walls('top')) / (a * b)
  record('Nusselt number', time, {
    computed: nusselt,
    published: published.nusselt,
  })
  record('RMS velocity', time, { computed: vrms, published: published.vrms })
  progress(step / steps)
  figure.show({ time })
}

console.log(
  `Nusselt number: ${nusselt.toPrecision(5)}, published ${published.nusselt}`,
)
console.log(`RMS velocity: ${vrms.toPrecision(5)}, published ${published.vrms}`)
