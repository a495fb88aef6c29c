// Thermal convection
// The benchmark of Blankenbach et al. (1989): a box heated from below, run
// until it is steady.
import {
  AdvectionDiffusion,
  CartesianMesh,
  DirichletCondition,
  Figure,
  fn,
  freeSlip,
  param,
  progress,
  record,
  Solver,
  Stokes,
  vis,
} from 'diapir'

// `travel` is how far the fluid may move in a step.
const CASES = {
  '1a': { Ra: 1e4, contrast: 1, endTime: 0.4, travel: 0.15 },
  '1b': { Ra: 1e5, contrast: 1, endTime: 0.3, travel: 0.1 },
  '1c': { Ra: 1e6, contrast: 1, endTime: 0.12, travel: 0.04 },
  '2a': { Ra: 1e4, contrast: 1000, endTime: 0.4, travel: 0.1 },
}
const PUBLISHED = {
  '1a': { nusselt: 4.884409, vrms: 42.864947 },
  '1b': { nusselt: 10.534095, vrms: 193.21454 },
  '1c': { nusselt: 21.972465, vrms: 833.98977 },
  '2a': { nusselt: 10.066, vrms: 480.4334 },
}
const name = param('case', '1a', { choices: ['1a', '1b', '1c', '2a'] })
const res = param('resolution', 16, { min: 8, max: 64, integer: true })
const { Ra, contrast, endTime, travel } = CASES[name]
const published = PUBLISHED[name]

// The cells are finer near the walls, where the boundary layers are.
const mesh = new CartesianMesh({
  elementType: 'Q2/dPc1',
  elementRes: [res, res],
})
mesh.deform((coord) => coord.map((s) => s - 0.1 * Math.sin(2 * Math.PI * s)))

const temperature = mesh.addVariable(1, 'temperature')
const velocity = mesh.addVariable(2, 'velocity')
const pressure = mesh.subMesh.addVariable(1, 'pressure')
temperature.set(fn.expr`1 - y + 0.1 * cos(pi * x) * sin(pi * y)`)

const rayleigh = fn.constant(Ra)
const stokes = new Stokes({
  velocity,
  pressure,
  viscosity: fn.pow(contrast, temperature.neg()),
  bodyForce: [0, temperature.mul(rayleigh)],
  conditions: freeSlip(velocity),
})
const solver = new Solver(stokes)
const heat = new AdvectionDiffusion({
  phi: temperature,
  velocity,
  diffusivity: 1,
  conditions: new DirichletCondition(temperature, mesh.walls('bottom', 'top')),
})

const figure = new Figure({ title: `Case ${name}`, size: [480, 480] })
  .append(new vis.Surface(mesh, temperature, { colours: 'coolwarm' }))
  .append(new vis.VectorArrows(mesh, velocity))

// Only the end matters, so the steps are far longer than maxDt() would be.
let [time, nusselt, vrms] = [0, 0, 0]
for (let step = 0; time < endTime; step++) {
  // Ra rises gradually, since a sudden start would break up into more cells.
  rayleigh.value = 1e4 * (Ra / 1e4) ** Math.min(1, (3 * time) / endTime)
  solver.solve()
  vrms = stokes.velocityRms()
  const dt = Math.min(travel / vrms, endTime / 100)
  heat.integrate(dt)
  time += dt
  nusselt = -heat.boundaryFlux(mesh.walls('top'))

  record('Nusselt number', time, {
    computed: nusselt,
    published: published.nusselt,
  })
  record('RMS velocity', time, { computed: vrms, published: published.vrms })
  progress(time / endTime)
  if (step % 5 === 0) figure.show({ time })
}
figure.show({ time })

console.log(
  `Nusselt number: ${nusselt.toPrecision(7)}, published ${published.nusselt}`,
)
console.log(`RMS velocity: ${vrms.toPrecision(7)}, published ${published.vrms}`)
