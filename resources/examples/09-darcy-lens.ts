// Groundwater around a tight lens
// Water drains under gravity through a permeable layer, and has to find its way
// past a lens of clay.
import {
  CartesianMesh,
  DirichletCondition,
  Figure,
  fn,
  param,
  Solver,
  SteadyStateDarcyFlow,
  vis,
} from 'diapir'

const clay = param('lens diffusivity', 1e-3, { min: 1e-6, max: 1e3, log: true })

const mesh = new CartesianMesh({ elementRes: [16, 16] })
const pressure = mesh.addVariable(1, 'pressure')
const velocity = mesh.addVariable(2, 'Darcy velocity')

// The hydrostatic pressure at the base would be 1. With less, the water sinks.
const conditions = new DirichletCondition(pressure, mesh.walls('top', 'bottom'))
pressure.set(0.5, mesh.walls('bottom'))

// The diffusivity is the permeability over the water's viscosity.
const lens = fn.expr`x < 0.5 && y > 0.25 && y < 0.5`
const diffusivity = fn.conditional([
  [lens, clay],
  [true, 1],
])
const darcy = new SteadyStateDarcyFlow({
  pressure,
  velocity,
  diffusivity,
  bodyForce: [0, -1],
  conditions,
})
new Solver(darcy).solve()

Figure.showGrid([
  new Figure({ title: 'Flow', size: [400, 400] })
    .append(
      new vis.Surface(mesh, diffusivity, {
        colours: 'ocean',
        log: true,
        label: 'diffusivity',
      }),
    )
    .append(new vis.Streamlines(mesh, velocity, { resolution: 14 })),
  new Figure({ title: 'Pressure', size: [400, 400] })
    .append(new vis.Surface(mesh, pressure))
    .append(new vis.Contours(mesh, pressure)),
])

console.log(
  `Pressure above the lens: ${pressure.evaluate([0.1, 0.6])[0].toFixed(6)}`,
)
console.log(
  `Water in through the top: ${darcy.boundaryFlux(mesh.walls('top')).toFixed(4)}`,
)
