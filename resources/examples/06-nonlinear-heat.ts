// Nonlinear heat conduction
// The diffusivity grows with the temperature, so the solver has to iterate.
import {
  CartesianMesh,
  DirichletCondition,
  Figure,
  fn,
  Integral,
  param,
  Solver,
  SteadyStateHeat,
  vis,
} from 'diapir'

const res = param('resolution', 32, { min: 4, max: 128, integer: true })

const mesh = new CartesianMesh({ elementRes: [res, res] })
const temperature = mesh.addVariable(1, 'temperature')
temperature.set(1, mesh.walls('bottom'))

const conditions = new DirichletCondition(
  temperature,
  mesh.walls('bottom', 'top'),
)
const solver = new Solver(
  new SteadyStateHeat({
    temperature,
    diffusivity: fn.exp(temperature),
    conditions,
  }),
)

// Without nonLinearIterate the solver would refuse, and name the coefficient
// that reads the unknown. The callback runs after each iteration, and once more
// at the end.
const meanSquare = new Integral(temperature.pow(2), mesh)
solver.solve({
  nonLinearIterate: true,
  nonLinearTolerance: 1e-6,
  callbackPostSolve: () =>
    console.log(
      `RMS temperature: ${Math.sqrt(meanSquare.evaluate()[0]).toFixed(6)}`,
    ),
})

// exp(T) is linear in y, which gives the exact solution.
const exact = fn.expr`log(1 + (exp(1) - 1) * (1 - y))`
Figure.showGrid([
  new Figure({ title: 'Solution', size: [400, 400] }).append(
    new vis.Surface(mesh, temperature),
  ),
  new Figure({
    title: 'Excess over a constant diffusivity',
    size: [400, 400],
  }).append(
    new vis.Surface(mesh, fn.expr`${temperature} - (1 - y)`, {
      colours: 'ocean',
      label: 'temperature',
    }),
  ),
])
console.log(`At the centre: ${temperature.evaluate([0.5, 0.5])[0].toFixed(5)}`)
console.log(`Exactly: ${exact.evaluate([0.5, 0.5])[0].toFixed(5)}`)
