// Heat conduction
// A slab with a hot base and a cold top. Every model has these steps: mesh,
// variable, conditions, system, solver.
import {
  CartesianMesh,
  DirichletCondition,
  Figure,
  param,
  Solver,
  SteadyStateHeat,
  vis,
} from 'diapir'

// Each param becomes a control, under Parameters.
const base = param('base temperature', 373, { min: 273, max: 1600, unit: 'K' })
const heating = param('heating', 0, { min: 0, max: 2000 })

const mesh = new CartesianMesh({ elementRes: [16, 8], maxCoord: [2, 1] })
const temperature = mesh.addVariable(1, 'temperature')

// A Dirichlet condition says where the variable is held. The values come from
// the variable itself.
const conditions = new DirichletCondition(
  temperature,
  mesh.walls('bottom', 'top'),
)
temperature.set(base, mesh.walls('bottom'))
temperature.set(273, mesh.walls('top'))

// The sides have no condition, so they are insulating.
const heat = new SteadyStateHeat({
  temperature,
  diffusivity: 1,
  heating,
  conditions,
})
new Solver(heat).solve()

new Figure({ title: 'Hot base, cold top', size: [720, 400] })
  .append(new vis.Surface(mesh, temperature, { colours: 'cubelaw2' }))
  .append(new vis.Contours(mesh, temperature))
  .show()

console.log(
  `Temperature at the centre: ${temperature.evaluate([1, 0.5])[0].toFixed(3)}`,
)
console.log(
  `Heat in through the base: ${heat.boundaryFlux(mesh.walls('bottom')).toFixed(3)}`,
)
