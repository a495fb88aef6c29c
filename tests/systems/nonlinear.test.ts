import { DirichletCondition, fn, freeSlip, NeumannCondition, noSlip, Solver, SteadyStateDarcyFlow } from 'diapir'
import { expect, test } from 'vitest'
import { box, expectClose, flowOn, l2Error, solveHeat, solveStokes } from '../support/models'

const TIGHT = { nonLinearIterate: true, nonLinearTolerance: 1e-10 }

function slab() {
  const mesh = box(2, 8, { elementType: 'Q2/dPc1' })
  const temperature = mesh.addVariable(1, 'T')
  temperature.set(1, mesh.walls('bottom'))
  return { mesh, temperature, conditions: new DirichletCondition(temperature, mesh.walls('top', 'bottom')) }
}

test('a diffusivity of exp(T) gives the exact profile, with a callback after each iteration and one more', () => {
  const { mesh, temperature, conditions } = slab()
  let calls = 0
  const { report } = solveHeat(
    { temperature, diffusivity: fn.exp(temperature), conditions },
    { ...TIGHT, callbackPostSolve: () => calls++ },
  )
  expect(l2Error(temperature, fn.expr`log(1 + (exp(1) - 1) * (1 - y))`, mesh)).toBeLessThan(5e-5)
  expect(report.nonLinearIterations).toBeGreaterThan(5)
  expect(calls).toBe(report.nonLinearIterations + 1)
})

test('a flux that reads the temperature is iterated', () => {
  const { mesh, temperature } = slab()
  const conditions = [
    new DirichletCondition(temperature, mesh.walls('bottom')),
    new NeumannCondition(temperature, mesh.walls('top'), temperature.mul(-0.25)),
  ]
  expect(() => solveHeat({ temperature, conditions })).toThrow(
    /flux of a Neumann condition reads 'T'.*nonLinearIterate/,
  )
  solveHeat({ temperature, conditions }, TIGHT)
  expectClose(temperature.evaluate([0.5, 1]), [0.8], 1e-9)
})

test('a power-law fluid in a channel has the exact profile', () => {
  const mesh = box(2, 16, { elementType: 'Q2/dPc1', periodic: [true, false] })
  const { velocity, pressure } = flowOn(mesh)
  const viscosity = fn.expr`(2 * secondInvariant(symmetric(${velocity.gradient})) + 1e-12)^(-2/3)`
  solveStokes({ velocity, pressure, viscosity, bodyForce: [2, 0], conditions: noSlip(velocity) }, TIGHT)
  expect(l2Error(velocity, fn.expr`[(1 - (2 * y - 1)^4) / 8, 0]`, mesh)).toBeLessThan(5e-5)
})

test('Darcy flow whose resistance grows with its own velocity', () => {
  const mesh = box(2, 4)
  const [pressure, velocity] = [mesh.addVariable(1), mesh.addVariable(2, 'q')]
  pressure.set(2, mesh.walls('left'))
  const conditions = new DirichletCondition(pressure, mesh.walls('left', 'right'))
  const solver = new Solver(
    new SteadyStateDarcyFlow({ pressure, velocity, diffusivity: fn.expr`1 / (1 + norm(${velocity}))`, conditions }),
  )
  expect(() => solver.solve()).toThrow(/diffusivity reads 'q'/)
  solver.solve(TIGHT)
  expectClose(velocity.evaluate([0.3, 0.3]), [1, 0], 1e-9)
})

test.each(['viscosity', 'bodyForce', 'oneOnLambda', 'source', 'stressHistory'])(
  'nonlinearity is found in %s',
  (name) => {
    const { velocity, pressure } = flowOn(box(2, 2))
    for (const read of [pressure, velocity.gradient.at(1)]) {
      const coefficient = read.mul({ bodyForce: [1, 1], stressHistory: [1, 1, 1] }[name] ?? 1).add(1)
      expect(() => solveStokes({ velocity, pressure, [name]: coefficient, conditions: freeSlip(velocity) })).toThrow(
        `${name} reads`,
      )
    }
  },
)

test('a copy of the unknown is not the unknown', () => {
  const { temperature, conditions } = slab()
  expect(() => solveHeat({ temperature, heating: temperature, conditions })).toThrow(/heating reads 'T'/)
  expect(solveHeat({ temperature, heating: temperature.copy(), conditions }).report.converged).toBe(true)
})

test('a fluid at rest converges, though its velocity is all rounding', () => {
  const { velocity, pressure } = flowOn(box(2, 8))
  const conditions = freeSlip(velocity, 'left', 'right', 'bottom')
  const { report } = solveStokes(
    { velocity, pressure, viscosity: fn.exp(pressure), bodyForce: [0, -1], conditions },
    { nonLinearIterate: true },
  )
  expect(report.nonLinearIterations).toBe(2)
})

test('an iteration that does not converge throws and restores the field, unless told to carry on', () => {
  const { temperature, conditions } = slab()
  const before = temperature.data.slice()
  const system = { temperature, diffusivity: fn.exp(temperature), conditions }
  const options = { ...TIGHT, nonLinearMaxIterations: 2 }
  expect(() => solveHeat(system, options)).toThrow(
    /did not converge: the change is [\d.]+ after 2 iterations.*allowUnconverged/,
  )
  expect(temperature.data).toEqual(before)
  const { report } = solveHeat(system, { ...options, allowUnconverged: true })
  expect(report).toMatchObject({
    converged: false,
    nonLinearIterations: 2,
    warnings: [expect.stringMatching(/did not converge/)],
  })
  expect(temperature.evaluate([0.5, 0.5])[0]).toBeCloseTo(0.62, 1)
})

test('a fault in a later iteration, or in the callback, restores the field', () => {
  const { temperature, conditions } = slab()
  const before = temperature.data.slice()
  const diffusivity = fn.expr`2 - ${temperature}`
  expect(() => solveHeat({ temperature, diffusivity, heating: 100, conditions }, TIGHT)).toThrow(/diffusivity is -/)
  const callbackPostSolve = () => temperature.evaluate([9, 9])
  expect(() => solveHeat({ temperature, conditions }, { callbackPostSolve })).toThrow(/outside/)
  expect(temperature.data).toEqual(before)
})
