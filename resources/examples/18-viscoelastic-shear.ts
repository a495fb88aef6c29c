// Viscoelastic shear
// A Maxwell material is sheared, and its stress builds up. Then the lid stops,
// and the stress relaxes. Particles carry the stress from step to step.
import {
  CartesianMesh,
  Figure,
  noSlip,
  param,
  progress,
  record,
  rheology,
  Solver,
  Stokes,
  Swarm,
  SwarmAdvector,
  vis,
} from 'diapir'

const viscosity = param('viscosity', 1e21, {
  min: 1e19,
  max: 1e22,
  log: true,
  unit: 'Pa s',
})
const steps = param('steps', 20, {
  min: 2,
  max: 200,
  integer: true,
  description: 'In one relaxation time',
})
const [shearModulus, shearRate, height] = [1e10, 1e-14, 1e5]
const relaxationTime = viscosity / shearModulus
const timeStep = relaxationTime / steps

const mesh = new CartesianMesh({
  elementRes: [16, 16],
  maxCoord: [height, height],
  periodic: [true, false],
})
const velocity = mesh.addVariable(2, 'velocity (m/s)')
const pressure = mesh.subMesh.addVariable(1, 'pressure (Pa)')
const swarm = new Swarm(mesh)
swarm.populate({ particlesPerCell: 9 })

const maxwell = new rheology.Maxwell({
  velocity,
  swarm,
  viscosity,
  shearModulus,
  timeStep,
})
const solver = new Solver(
  new Stokes({
    velocity,
    pressure,
    viscosity: maxwell.viscosity,
    stressHistory: maxwell.stressHistory,
    conditions: noSlip(velocity),
  }),
)
const advector = new SwarmAdvector({ velocity, swarm })

// Times are in relaxation times. The lid stops at 4.
const [stop, end] = [4, 8]
const steady = viscosity * shearRate
const exact = (t: number) =>
  steady * (1 - Math.exp(-Math.min(t, stop))) * Math.exp(-Math.max(t - stop, 0))

const shearStress = maxwell.stress.at(2)
const figure = new Figure({ title: 'Simple shear', size: [440, 440] }).append(
  new vis.Surface(mesh, shearStress, {
    range: [0, steady],
    label: 'shear stress (Pa)',
  }),
)

let worst = 0
for (let step = 1; step <= end * steps; step++) {
  const time = step / steps
  velocity.set([time <= stop ? shearRate * height : 0, 0], mesh.walls('top'))
  solver.solve()
  maxwell.update()
  advector.integrate(timeStep)

  const [stress] = shearStress.evaluate([height / 2, height / 2])
  worst = Math.max(worst, Math.abs(stress / exact(time) - 1))
  record(
    'Shear stress (Pa)',
    time,
    { computed: stress, exact: exact(time) },
    { xLabel: 'relaxation times' },
  )
  progress(time / end)
  figure.show({ time, timeUnit: 'relaxation times' })
}

console.log(`Largest error in the stress: ${(100 * worst).toFixed(4)} %`)
