// Heat flux through a wall
// A Neumann condition gives the flux, which is positive into the domain. A flux
// of zero is the default.
import {
  CartesianMesh,
  DirichletCondition,
  Figure,
  fn,
  NeumannCondition,
  param,
  Solver,
  SteadyStateHeat,
  vis,
} from 'diapir'

const sideFlux = param('flux', -100, {
  min: -300,
  max: 300,
  description: 'Into the domain, through each side',
})

const mesh = new CartesianMesh({ elementRes: [32, 32] })
const temperature = mesh.addVariable(1, 'temperature')
temperature.set(373, mesh.walls('bottom'))
temperature.set(273, mesh.walls('top'))

// A constant can be changed between solves.
const flux = fn.constant(0)
const conditions = [
  new DirichletCondition(temperature, mesh.walls('bottom', 'top')),
  new NeumannCondition(temperature, mesh.walls('left', 'right'), flux),
]
const heat = new SteadyStateHeat({ temperature, diffusivity: 1, conditions })
const solver = new Solver(heat)
solver.solve()
const insulated = temperature.copy()

flux.value = sideFlux
solver.solve()

const style = { colours: 'cubelaw2' }
Figure.showGrid([
  new Figure({ title: 'Insulated sides', size: [400, 400] }).append(
    new vis.Surface(mesh, insulated, style),
  ),
  new Figure({ title: 'With a flux', size: [400, 400] }).append(
    new vis.Surface(mesh, temperature, style),
  ),
])

console.log(
  `Temperature halfway up a side: ${temperature.evaluate([0, 0.5])[0].toFixed(4)}`,
)
// The budget closes: these sum to zero.
for (const wall of ['left', 'right', 'bottom', 'top'] as const) {
  console.log(
    `Heat in through the ${wall}: ${heat.boundaryFlux(mesh.walls(wall)).toFixed(3)}`,
  )
}
