// Stokes flow with no slip
// Fluid that is denser to the right overturns in a sticky box. Then the lid
// drives it instead.
import {
  CartesianMesh,
  Figure,
  fn,
  noSlip,
  param,
  Solver,
  Stokes,
  vis,
  type MeshVariable,
} from 'diapir'

const res = param('resolution', 32, { min: 4, max: 128, integer: true })

const mesh = new CartesianMesh({ elementRes: [res, res] })
const velocity = mesh.addVariable(2, 'velocity')
const pressure = mesh.subMesh.addVariable(1, 'pressure')

// noSlip(velocity) is short for new DirichletCondition(velocity, [allWalls,
// allWalls]).
const conditions = noSlip(velocity)
const stokes = new Stokes({
  velocity,
  pressure,
  viscosity: 1,
  bodyForce: [0, fn.expr`-x`],
  conditions,
})
const solver = new Solver(stokes)
solver.solve()
const overturn = velocity.copy()
console.log(
  `RMS velocity of the overturn: ${stokes.velocityRms().toPrecision(6)}`,
)

// A wall moves when the variable has a velocity there.
velocity.set([1, 0], mesh.walls('top'))
stokes.bodyForce = [0, 0]
solver.solve()
console.log(
  `RMS velocity under the lid: ${stokes.velocityRms().toPrecision(6)}`,
)

function draw(title: string, flow: MeshVariable): Figure {
  return new Figure({ title, size: [400, 400] })
    .append(
      new vis.Surface(mesh, fn.norm(flow), {
        colours: 'isorainbow',
        label: 'speed',
      }),
    )
    .append(new vis.Streamlines(mesh, flow, { resolution: 14 }))
}
Figure.showGrid([draw('No slip', overturn), draw('Moving lid', velocity)])
