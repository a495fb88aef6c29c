// Heat conduction
// A slab with a hot base and a cold top. Every model has these steps: mesh,
// variable, conditions, system, solver.
import {
  CartesianMesh,
  DirichletCondition,
  Figure,
  Solver,
  SteadyStateHeat,
  vis,
} from 'diapir'

const mesh = new CartesianMesh({ elementRes: [16, 8], maxCoord: [2, 1] })
const temperature = mesh.addVariable(1, 'temperature')

// A Dirichlet condition says where the variable is held. The values come from
// the variable itself.
const conditions = new DirichletCondition(
  temperature,
  mesh.walls('bottom', 'top'),
)
temperature.set(373, mesh.walls('bottom'))
temperature.set(273, mesh.walls('top'))

// The sides have no condition, so they are insulating.
const heat = new SteadyStateHeat({ temperature, diffusivity: 1, conditions })
new Solver(heat).solve()

new Figure({ title: 'Hot base, cold top', size: [720, 400] })
  .append(new vis.Surface(mesh, temperature, { colours: 'cubelaw2' }))
  .show()

console.log(
  `Temperature at the centre: ${temperature.evaluate([1, 0.5])[0].toFixed(3)}`,
)
console.log(
  `Heat in through the base: ${heat.boundaryFlux(mesh.walls('bottom')).toFixed(3)}`,
)
