// Traction on a wall
// A layer with an open top rests on a base that pushes a little harder in the
// middle.
import {
  CartesianMesh,
  DirichletCondition,
  Figure,
  fn,
  NeumannCondition,
  param,
  Solver,
  Stokes,
  vis,
} from 'diapir'

const bump = param('bump', 0.2, { min: -0.5, max: 0.5 })

const mesh = new CartesianMesh({ elementRes: [24, 12], maxCoord: [2, 1] })
const velocity = mesh.addVariable(2, 'velocity')
const pressure = mesh.subMesh.addVariable(1, 'pressure')

// The traction is the force per area that acts on the fluid. An upward 1 just
// carries the layer's weight.
const support = fn.expr`1 + ${bump} * exp(-10 * (x - 1)^2)`
const conditions = [
  // No slip on the sides; on the base only vx is held. The top has no
  // condition, so it is free of traction.
  new DirichletCondition(velocity, [
    mesh.walls('left', 'right', 'bottom'),
    mesh.walls('left', 'right'),
  ]),
  new NeumannCondition(velocity, [null, mesh.walls('bottom')], [0, support]),
]
const stokes = new Stokes({
  velocity,
  pressure,
  viscosity: 1,
  bodyForce: [0, -1],
  conditions,
})
new Solver(stokes).solve()

new Figure({ title: 'Uplift over a bump in traction', size: [720, 400] })
  .append(new vis.Surface(mesh, pressure))
  .append(new vis.VectorArrows(mesh, velocity))
  .show()

console.log(`RMS velocity: ${stokes.velocityRms().toPrecision(6)}`)
