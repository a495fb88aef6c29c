// Shear bands under a punch
// Prandtl's problem: a rigid punch is pressed into a plastic solid. Slip-line
// theory gives a pressure of 1 + pi yield stresses beneath it.
import {
  CartesianMesh,
  DirichletCondition,
  Figure,
  fn,
  freeSlip,
  Integral,
  noSlip,
  param,
  record,
  rheology,
  Solver,
  Stokes,
  vis,
} from 'diapir'

const res = param('resolution', 36, { choices: [18, 36, 72, 108] })
const andersonDepth = param('andersonDepth', 5, {
  min: 0,
  max: 20,
  integer: true,
})
const published = 1 + Math.PI

// The cells shrink towards the top, and towards the punch, whose edges stay on
// nodes.
const halfWidth = 1 / 18
const mesh = new CartesianMesh({
  elementType: 'Q2/dPc1',
  elementRes: [res, res / 3],
  minCoord: [-1, -1],
  maxCoord: [1, 0],
})
const graded = (s: number) =>
  Math.abs(s) <= 2 / 3
    ? s / 4
    : s / 4 + Math.sign(s) * 2.25 * (Math.abs(s) - 2 / 3) ** 2
mesh.deform(([s, t]) => [graded(s), 0.5 * (0.2 * t + 0.8 * t ** 3)])
const velocity = mesh.addVariable(2, 'velocity')
const pressure = mesh.subMesh.addVariable(1, 'pressure')

// The punch is smooth: it sets vy, and leaves vx free.
const punch = mesh.nodesWhere(
  ([x, y]) => y === 0 && Math.abs(x) < 1.001 * halfWidth,
)
velocity.set([0, -1], punch)
const conditions = [
  freeSlip(velocity, 'left', 'right'),
  noSlip(velocity, 'bottom'),
  new DirichletCondition(velocity, [null, punch]),
]
const viscosity = rheology.yielding({
  velocity,
  viscosity: 1e3,
  yieldStress: 1,
  minViscosity: 1e-3,
})

const strainRate = fn.secondInvariant(fn.symmetric(velocity.gradient))
const figure = new Figure({ title: 'Shear bands', size: [760, 460] }).append(
  new vis.Surface(mesh, fn.log10(strainRate), {
    range: [-1, 2],
    label: 'log10 strain rate',
    onMesh: false,
  }),
)

// The mean over the middle half of the punch, clear of the singular edges.
const surface = punch.intersection(
  mesh.nodesWhere(([x]) => Math.abs(x) < 0.7 * halfWidth),
)
const integral = new Integral([pressure, 1], mesh, { surface })
let [underPunch, iteration] = [0, 0]
new Solver(new Stokes({ velocity, pressure, viscosity, conditions })).solve({
  nonLinearIterate: true,
  nonLinearTolerance: 1e-4,
  andersonDepth,
  callbackPostSolve() {
    const [force, length] = integral.evaluate()
    underPunch = force / length
    record(
      'Pressure under the punch',
      ++iteration,
      { computed: underPunch, published },
      { xLabel: 'iteration', logY: true },
    )
    if (iteration % 10 === 1) figure.show()
  },
})
figure.show()

console.log(
  `Pressure under the punch: ${underPunch.toFixed(4)}, published ${published.toFixed(4)}`,
)
