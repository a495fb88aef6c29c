// A compressible layer
// Fluid is pushed into a closed box. The solver would refuse that, but here the
// top quarter may compress.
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

const layer = param('oneOnLambda', 2, { min: 0, max: 10 })

const mesh = new CartesianMesh({ elementRes: [16, 16] })
const velocity = mesh.addVariable(2, 'velocity')
const pressure = mesh.subMesh.addVariable(1, 'pressure')
velocity.set([1, 0], mesh.walls('left'))

// div v + oneOnLambda p = 0. Set it to 0 to see the refusal, and its cause in
// the inspector.
const oneOnLambda = fn.conditional([
  [fn.expr`y > 0.75`, layer],
  [true, 0],
])
const stokes = new Stokes({
  velocity,
  pressure,
  viscosity: 1,
  oneOnLambda,
  conditions: freeSlip(velocity),
})
new Solver(stokes).solve()

const divergence = fn.trace(fn.symmetric(velocity.gradient))
new Figure({ title: 'Inflow under a compressible layer', size: [520, 460] })
  .append(
    new vis.Surface(mesh, divergence, { colours: 'ocean', label: 'div v' }),
  )
  .append(new vis.VectorArrows(mesh, velocity))
  .show()

console.log(`RMS velocity: ${stokes.velocityRms().toPrecision(6)}`)
console.log(
  `Pressure in the layer: ${pressure.evaluate([0.4, 0.9])[0].toFixed(4)}`,
)
