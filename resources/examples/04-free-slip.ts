// Stokes flow with free slip
// Fluid slides along the walls but cannot cross them. Then it is also pushed
// through, low on the sides.
import {
  CartesianMesh,
  DirichletCondition,
  Figure,
  fn,
  param,
  Solver,
  Stokes,
  vis,
  type MeshVariable,
} from 'diapir'

const inflow = param('inflow', 1, { min: -2, max: 2 })

const mesh = new CartesianMesh({ elementRes: [32, 32] })
const velocity = mesh.addVariable(2, 'velocity')
const pressure = mesh.subMesh.addVariable(1, 'pressure')

// One set a component: vx is held on the sides, and vy at the top and bottom.
// freeSlip(velocity) says the same.
const sides = mesh.walls('left', 'right')
const conditions = new DirichletCondition(velocity, [
  sides,
  mesh.walls('top', 'bottom'),
])
const stokes = new Stokes({
  velocity,
  pressure,
  viscosity: 1,
  bodyForce: [0, fn.expr`-x`],
  conditions,
})
const solver = new Solver(stokes)
solver.solve()
const closed = velocity.copy()
console.log(
  `RMS velocity in the closed box: ${stokes.velocityRms().toPrecision(6)}`,
)

// What comes in on the left must leave on the right, as the fluid is
// incompressible.
velocity.set(
  [inflow, 0],
  sides.intersection(mesh.nodesWhere(([, y]) => y < 0.3)),
)
stokes.bodyForce = stokes.bodyForce.mul(100)
solver.solve()
console.log(`RMS velocity with inflow: ${stokes.velocityRms().toPrecision(6)}`)

function draw(title: string, flow: MeshVariable): Figure {
  return new Figure({ title, size: [400, 400] })
    .append(
      new vis.Surface(mesh, fn.norm(flow), {
        colours: 'gebco',
        label: 'speed',
      }),
    )
    .append(new vis.VectorArrows(mesh, flow))
}
Figure.showGrid([
  draw('Free slip', closed),
  draw('With inflow and outflow', velocity),
])
