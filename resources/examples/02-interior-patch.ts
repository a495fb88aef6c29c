// Fixed nodes inside the mesh
// Any node can be held, and the held values can change between solves.
import {
  CartesianMesh,
  DirichletCondition,
  Figure,
  Integral,
  param,
  Solver,
  SteadyStateHeat,
  vis,
} from 'diapir'

const res = param('resolution', 32, { min: 4, max: 128, integer: true })

const mesh = new CartesianMesh({
  elementRes: [res, res],
  minCoord: [-0.5, -0.5],
  maxCoord: [0.5, 0.5],
})
const temperature = mesh.addVariable(1, 'temperature')

const walls = mesh.specialSets.AllWalls_VertexSet
const patch = mesh.nodesWhere(([x, y]) => Math.max(x * x, y * y) < 0.03)
const conditions = new DirichletCondition(temperature, patch.union(walls))
const solver = new Solver(
  new SteadyStateHeat({ temperature, diffusivity: 1, conditions }),
)

temperature.set(1, patch)
temperature.set(0, walls)
solver.solve()
const hotPatch = temperature.copy()

// Only the held values change, so the second solve reuses the first one's
// factor.
temperature.set(0, patch)
temperature.set(1, walls)
solver.solve()

const style = { colours: 'ocean', onMesh: false }
Figure.showGrid([
  new Figure({ title: 'Hot patch', size: [400, 400] }).append(
    new vis.Surface(mesh, hotPatch, style),
  ),
  new Figure({ title: 'Cold patch', size: [400, 400] }).append(
    new vis.Surface(mesh, temperature, style),
  ),
])

// The box has an area of 1, so these integrals are means.
console.log(
  `Mean with a hot patch: ${new Integral(hotPatch, mesh).evaluate()[0].toFixed(6)}`,
)
console.log(
  `Mean with a cold patch: ${new Integral(temperature, mesh).evaluate()[0].toFixed(6)}`,
)
