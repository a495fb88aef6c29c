// A sinking block, in SI units
// A cold, stiff block sinks through the upper mantle. Quadratic elements; no
// scaling is needed.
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

const stiffness = param('block viscosity', 1e24, {
  min: 1e18,
  max: 1e26,
  log: true,
  unit: 'Pa s',
})

const km = 1e3
const cmPerYear = 0.01 / (365.25 * 24 * 3600)

const mesh = new CartesianMesh({
  elementType: 'Q2/dPc1',
  elementRes: [40, 40],
  maxCoord: [500 * km, 500 * km],
})
const velocity = mesh.addVariable(2, 'velocity (m/s)')
const pressure = mesh.subMesh.addVariable(1, 'pressure (Pa)')

const block = fn.polygon([
  [200 * km, 300 * km],
  [300 * km, 300 * km],
  [300 * km, 400 * km],
  [200 * km, 400 * km],
])
const viscosity = fn.expr`${block} ? ${stiffness} : 1e21`
const density = fn.expr`${block} ? 3300 : 3200`

const bodyForce = [0, density.mul(-9.81)]
new Solver(
  new Stokes({
    velocity,
    pressure,
    viscosity,
    bodyForce,
    conditions: freeSlip(velocity),
  }),
).solve()

const strainRate = fn.secondInvariant(fn.symmetric(velocity.gradient))
Figure.showGrid([
  new Figure({ title: 'Flow', size: [400, 400] })
    .append(
      new vis.Surface(mesh, viscosity, {
        log: true,
        label: 'viscosity (Pa s)',
      }),
    )
    .append(new vis.VectorArrows(mesh, velocity)),
  new Figure({ title: 'Strain rate', size: [400, 400] }).append(
    new vis.Surface(mesh, strainRate, {
      colours: 'cubelaw2',
      label: 'second invariant (1/s)',
    }),
  ),
])

const [, rise] = velocity.evaluate([250 * km, 350 * km])
console.log(`The block sinks at ${(-rise / cmPerYear).toFixed(3)} cm/yr`)
