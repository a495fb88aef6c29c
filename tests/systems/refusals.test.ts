// Each mistake gets its own message, and leaves the variables as they were.
import {
  DirichletCondition,
  fn,
  freeSlip,
  ModelError,
  NeumannCondition,
  noSlip,
  Solver,
  SteadyStateHeat,
  Stokes,
} from 'diapir'
import { beforeEach, expect, test } from 'vitest'
import { box, flowOn, solveHeat, solveStokes } from '../support/models'

let mesh, temperature, velocity, pressure, held

beforeEach(() => {
  mesh = box(2, 4)
  ;({ velocity, pressure } = flowOn(mesh))
  temperature = mesh.addVariable(1, 'T')
  temperature.set(fn.expr`1 + x * y`)
  velocity.set(fn.expr`[x * (1 - x), 0]`)
  pressure.set(7)
  held = new DirichletCondition(temperature, mesh.walls('top'))
})

const heat = (options, solveOptions) => solveHeat({ temperature, conditions: held, ...options }, solveOptions)
const stokes = (options) => solveStokes({ velocity, pressure, conditions: freeSlip(velocity), ...options })
const hold = (...sets) => new DirichletCondition(velocity, sets)
const nodes = (...list) => list.reduce((set, node) => set.add(node), mesh.specialSets.Empty)

test.each([
  [
    'a zero viscosity',
    () => stokes({ viscosity: fn.expr`x > 0.75 && y > 0.5 ? 0 : 1` }),
    /viscosity is 0 at \(0.802831, 0.552831\)/,
  ],
  ['an infinite viscosity', () => stokes({ viscosity: Infinity }), /viscosity is Infinity at/],
  ['a negative diffusivity', () => heat({ diffusivity: -2 }), /diffusivity is -2 at .* must be positive/],
  ['a diffusivity of NaN', () => heat({ diffusivity: fn.expr`sqrt(0.5 - x)` }), /diffusivity is NaN at \(0.55/],
  ['a negative oneOnLambda', () => stokes({ oneOnLambda: -1 }), /oneOnLambda is -1/],
  ['a force of NaN', () => stokes({ bodyForce: [0, NaN] }), /bodyForce is NaN/],
  [
    'an infinite flux',
    () => heat({ conditions: [held, new NeumannCondition(temperature, mesh.walls('left'), fn.expr`1 / x`)] }),
    /flux on the left wall is Infinity/,
  ],
  ['no fixed temperature', () => heat({ conditions: [] }), /no unique solution: no temperature is fixed/],
  [
    'an empty Dirichlet set',
    () => heat({ conditions: new DirichletCondition(temperature, nodes()) }),
    /no temperature is fixed/,
  ],
  [
    'a free translation',
    () => stokes({ conditions: freeSlip(velocity, 'top', 'bottom') }),
    /no unique solution.*move along x\./,
  ],
  ['a free rotation about a pin', () => stokes({ conditions: hold(nodes(6), nodes(6)) }), /can rotate/],
  [
    'a free rotation about a corner',
    () => stokes({ conditions: hold(mesh.walls('bottom'), mesh.walls('left')) }),
    /can rotate/,
  ],
  ['a source in a closed box', () => stokes({ source: 0.25 }), /net inflow of 0.25.*oneOnLambda/],
  [
    'a face with both conditions',
    () => heat({ conditions: [held, new NeumannCondition(temperature, nodes(21, 22), 1)] }),
    /Both a Dirichlet and a Neumann .* 1 face of the top wall, from \(0.25, 1\)/,
  ],
  [
    'a traction on a held component',
    () =>
      stokes({ conditions: [freeSlip(velocity), new NeumannCondition(velocity, [null, mesh.walls('top')], [0, 1])] }),
    /act in y on 4 faces of the top wall/,
  ],
  [
    'a flux on inner nodes',
    () => heat({ conditions: [held, new NeumannCondition(temperature, nodes(0, 6, 7), 1)] }),
    /3 nodes, but holds no boundary face/,
  ],
  [
    'a flux on no nodes',
    () => heat({ conditions: [held, new NeumannCondition(temperature, nodes(), 1)] }),
    /no boundary face/,
  ],
  [
    'one set for a vector',
    () => new DirichletCondition(velocity, mesh.walls('top')),
    /2 components, but its condition has 1 index set/,
  ],
  [
    'a scalar traction',
    () => new NeumannCondition(velocity, [null, mesh.walls('top')], 1),
    /2 components, but the flux has 1/,
  ],
  [
    'a 3D force in 2D',
    () => stokes({ bodyForce: [0, 0, 1] }),
    /bodyForce must have 2 components on this 2D mesh, but has 3/,
  ],
  ['a missing viscosity', () => stokes({ viscosity: undefined }), /viscosity must be a number.*but is undefined/],
  ['a vector for a temperature', () => heat({ temperature: velocity }), /temperature must have 1 component, but has 2/],
  ['a pressure on the mesh', () => stokes({ pressure: temperature }), /subMesh.addVariable/],
  [
    'a pressure of another mesh',
    () => stokes({ pressure: flowOn(box(2, 4)).pressure }),
    /pressure belongs to another mesh/,
  ],
  [
    'a coefficient of another mesh',
    () => heat({ heating: box(2, 4).addVariable(1, 'H').mul(2) }),
    /'H' belongs to another mesh/,
  ],
  [
    'a set of another mesh',
    () => new DirichletCondition(temperature, box(2, 5).walls('top')),
    /another mesh \(5 x 5 elements; this one has 4 x 4\)/,
  ],
  ['a condition on another variable', () => stokes({ conditions: held }), /on another variable \('T'\)/],
  ['a misspelt option', () => stokes({ viscocity: 1 }), /Unknown Stokes option 'viscocity'. Did you mean 'viscosity'/],
  ["Underworld's name for an option", () => heat({ fn_heating: 1 }), /Did you mean 'heating'/],
  ['a misspelt solve option', () => heat({}, { nonlinearIterate: true }), /Did you mean 'nonLinearIterate'/],
  [
    'a misspelt setting',
    () => (new Stokes({ velocity, pressure, viscosity: 1 }).bodyforce = [0, 1]),
    /Did you mean 'bodyForce'/,
  ],
  [
    'another unknown',
    () => (new Stokes({ velocity, pressure, viscosity: 1 }).velocity = velocity.copy()),
    /velocity is fixed when it is made/,
  ],
  ['too few Gauss points', () => heat({ gaussPoints: 1 }), /gaussPoints must be a whole number from 2/],
  [
    'a tolerance that doubles cannot reach',
    () =>
      new Solver(new SteadyStateHeat({ temperature, diffusivity: 1, conditions: held }), { tolerance: 1e-25 }).solve(),
    /linear solve did not converge: its residual is [\d.]+e-1\d .* tolerance is 1e-25/,
  ],
])('%s', (_, mistake, message) => {
  const values = () => [temperature, velocity, pressure].map((variable) => [...variable.data])
  const before = values()
  expect(mistake).toThrow(message)
  expect(mistake).toThrow(ModelError)
  expect(values()).toEqual(before)
})

test.each([1, 1e-10])('net inflow of %d into a closed box, also as a small part of a through-flow', (speed) => {
  velocity.set([speed, 0], mesh.walls('left'))
  expect(() => stokes({ viscosity: 1e21 })).toThrow(new RegExp(`net inflow of ${speed}\\..*oneOnLambda`))
  velocity.set([0.9999 * speed, 0], mesh.walls('right'))
  expect(() => stokes({ viscosity: 1e21 })).toThrow(/net inflow of 1e-(4|14)\./)
})

test('an index set that changes after its system was made', () => {
  const solver = new Solver(new SteadyStateHeat({ temperature, diffusivity: 1, conditions: held }))
  held.sets[0].add(20)
  expect(solver.solve().converged).toBe(true)
  held.sets[0].add(0).remove(20)
  expect(() => solver.solve()).toThrow(/changed after its system was made: 1 node added and 1 removed/)
})

test('a held value that is not finite', () => {
  temperature.data[22] = NaN
  expect(heat).toThrow(/'T' is held at NaN at \(0.5, 1\)/)
})

test('conditions that a periodic mesh cannot have', () => {
  mesh = box(2, 4, { periodic: [true, false] })
  temperature = mesh.addVariable(1)
  temperature.set(fn.expr`x`)
  held = new DirichletCondition(temperature, mesh.walls('top'))
  expect(heat).toThrow(/held at 1 at \(1, 1\), but at 0 on the periodic wall opposite/)
  expect(() => heat({ conditions: new NeumannCondition(temperature, mesh.walls('left'), 1) })).toThrow(
    /no boundary face/,
  )
  expect(() => noSlip(mesh.addVariable(2), 'left')).toThrow(/left wall is periodic/)
})

test('freeSlip on a wall that is not flat', () => {
  mesh.deform(([x, y]) => [x, y * (1 + x / 10)])
  expect(stokes).toThrow(/flat top wall, but its y runs from 1 to 1.1/)
})

test('a 3D rotation about the line through two pins', () => {
  mesh = box(3, 2)
  ;({ velocity, pressure } = flowOn(mesh))
  expect(() => stokes({ conditions: hold(...Array(3).fill(nodes(0, 26))) })).toThrow(/can rotate/)
  expect(stokes({ conditions: hold(...Array(3).fill(nodes(0, 26, 2))) }).report.converged).toBe(true)
})

test('a mesh that cannot fit is refused when the solver is made', () => {
  ;({ velocity, pressure } = flowOn(box(3, 200)))
  const system = new Stokes({ velocity, pressure, viscosity: 1, conditions: freeSlip(velocity) })
  expect(() => new Solver(system)).toThrow(
    /200 x 200 x 200 elements .* needs about [\d.]+ GB of memory, but the limit is [\d.]+ GB/,
  )
  ;({ velocity, pressure } = flowOn(box(3, 56)))
  const smaller = new Stokes({ velocity, pressure, viscosity: 1, conditions: freeSlip(velocity) })
  expect(() => new Solver(smaller, { method: 'direct' })).toThrow(/The direct solver .* or use method: 'auto'/)
  expect(() => new Solver(smaller)).not.toThrow()
})

test('a linear solve that does not converge can be kept, and its report says so', () => {
  const system = new SteadyStateHeat({ temperature, diffusivity: 1, conditions: held })
  const report = new Solver(system, { tolerance: 1e-25 }).solve({ allowUnconverged: true })
  expect(report).toMatchObject({ converged: false, warnings: [expect.stringMatching(/did not converge/)] })
  expect(temperature.data[0]).not.toBe(1)
})
