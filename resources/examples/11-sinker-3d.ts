// A sinking ball in 3D
// A dense, stiff ball sinks in a free-slip cube. Drag the figure to turn it.
import {
  CartesianMesh,
  Figure,
  fn,
  freeSlip,
  param,
  Solver,
  Stokes,
  vis,
} from 'diapir'

const contrast = param('viscosity contrast', 100, {
  min: 1e-2,
  max: 1e4,
  log: true,
})

// Three resolutions make the mesh 3D. Up is y, as in 2D.
const mesh = new CartesianMesh({ elementRes: [16, 16, 16] })
const velocity = mesh.addVariable(3, 'velocity')
const pressure = mesh.subMesh.addVariable(1, 'pressure')

const ball = fn.expr`(x - 0.5)^2 + (y - 0.6)^2 + (z - 0.5)^2 < 0.05`
const viscosity = fn.expr`${ball} ? ${contrast} : 1`
const stokes = new Stokes({
  velocity,
  pressure,
  viscosity,
  bodyForce: [0, ball.neg(), 0],
  conditions: freeSlip(velocity),
})
new Solver(stokes).solve()

new Figure({ title: 'Return flow around a sinking ball', size: [640, 520] })
  .append(
    new vis.CrossSection(mesh, velocity.at(1), {
      colours: 'inferno',
      reversed: true,
      label: 'vy',
    }),
  )
  .append(
    new vis.Isosurface(mesh, fn.norm(fn.coord().sub([0.5, 0.6, 0.5])), {
      levels: [Math.sqrt(0.05)],
      colours: 'ocean',
      range: [0, 0.3],
      colourBar: false,
      label: 'radius',
    }),
  )
  .append(new vis.VectorArrows(mesh, velocity, { resolution: 6 }))
  .show()

console.log(
  `The ball sinks at ${(-velocity.evaluate([0.5, 0.6, 0.5])[1]).toPrecision(4)}`,
)
