import { expect, test } from 'vitest'
import { describeStretch, nameOfWall, vocabularyOf } from '../../renderer/inspector/wording'
import { expectClose } from '../support/models'
import { resultsOf } from '../support/projects'

const heat = (conditions, before = '', mesh = '') => `const mesh = new CartesianMesh({ elementRes: [4, 4], ${mesh} })
const temperature = mesh.addVariable(1, 'T')
${before}
const conditions = [${conditions}]
const solver = new Solver(new SteadyStateHeat({ temperature, diffusivity: 2, conditions }))
solver.solve()
`
const stokes = (conditions, before = '', mesh = '') => `const mesh = new CartesianMesh({ ${mesh} })
const [velocity, pressure] = [mesh.addVariable(mesh.dim, 'v'), mesh.subMesh.addVariable(1, 'p')]
${before}
new Solver(new Stokes({ velocity, pressure, viscosity: 1, conditions: [${conditions}] })).solve()
`
const fixed = (set) => `new DirichletCondition(temperature, ${set})`
const flux = (set, value) => `new NeumannCondition(temperature, ${set}, ${value})`

/** The table, in the inspector's words. */
function tableOf(system) {
  const words = (wall) =>
    wall.components.map((stretches) =>
      stretches.map((stretch) => describeStretch(stretch, wall.faceCount, vocabularyOf(system))).join('; '),
    )
  return Object.fromEntries(system.boundary.walls.map((wall) => [wall.name, words(wall).join(' | ')]))
}

test('each thing has its line, each wall its condition, defaults included, and the heat budget closes', () => {
  const { model } = resultsOf(
    heat(
      [fixed("mesh.walls('top')"), flux("mesh.walls('bottom')", 2), flux("mesh.walls('bottom')", 4)],
      "temperature.set(273, mesh.walls('top'))",
    ) + 'temperature.set(0)',
  )
  const [system] = model.systems
  expect(
    [model.meshes, model.variables, model.conditions, model.systems].map((things) =>
      things.map(({ location }) => location.line),
    ),
  ).toEqual([[2], [3], [5, 5, 5], [6]])
  // As the solve applied them, though the script has changed the variable since.
  expect(tableOf(system)).toEqual({
    left: 'insulating, by default',
    right: 'insulating, by default',
    bottom: 'flux in 6',
    top: 'fixed at 273',
  })
  expectClose(
    system.boundary.walls.map(({ inflow }) => inflow),
    [0, 0, 6, -6],
    1e-9,
  )
  expectClose(system.boundary.walls[2].loads.vectors.subarray(0, 3), [0, 6, 0])
  expect(system).toMatchObject({ boundaryOfSolve: 1, solves: [{ outcome: 'converged', unknowns: 20 }] })
  expect(system.coefficients.map(({ name, values }) => [name, ...values])).toEqual([
    ['diffusivity', 2, 2],
    ['heating', 0, 0],
  ])
})

test('parts of walls, single nodes, interior nodes and periodic twins', () => {
  const sets = 'mesh.nodesWhere(([x, y]) => (y === 1 && x <= 0.5) || (y === 0 && x === 0.5) || (y === 0.5 && x === 0))'
  const { systems } = resultsOf(heat([fixed(sets)], 'temperature.set(fn.expr`y`)', 'periodic: [true, false]')).model
  expect(tableOf(systems[0])).toEqual({
    left: 'periodic',
    right: 'periodic',
    bottom: 'insulating, by default; fixed at 0, at 1 node',
    top: 'fixed at 1, on 2 of 4 faces; insulating, by default, on 2 of 4 faces; fixed at 1, at 1 node',
  })
  const { held, interior, walls } = systems[0].boundary
  expect([...held[0].nodes].sort((a, b) => a - b)).toEqual([2, 10, 14, 20, 21, 22, 24])
  expect(interior.components[0]).toMatchObject([{ kind: 'pinned', values: [0.5, 0.5] }])
  expect(Math.abs(walls[2].inflow + walls[3].inflow + interior.inflow)).toBeLessThan(1e-9)
})

test.each([
  [
    'a value and a flux on one wall',
    heat([fixed("mesh.walls('top')"), flux("mesh.walls('top', 'left')", 1)]),
    /Both a value and a flux.*4 faces of the top/,
    5,
  ],
  [
    'a flux on no face',
    heat([fixed("mesh.walls('top')"), flux('mesh.nodesWhere(([x, y]) => x === 0.5 && y === 0.5)', 1)]),
    /no boundary face/,
    1,
  ],
  [
    'a flux that is not finite',
    heat([fixed("mesh.walls('top')"), flux("mesh.walls('left')", 'fn.expr`sqrt(y - 0.5)`')]),
    /not finite on 2 faces/,
    3,
  ],
  [
    'a value that is not finite',
    heat([fixed("mesh.walls('top')")], 'temperature.data[24] = NaN'),
    /not finite at 1 node/,
    1,
  ],
  [
    'periodic walls that disagree',
    heat([fixed("mesh.walls('top')")], 'temperature.set(fn.expr`x`)', 'periodic: [true, false]'),
    /periodic walls/,
    2,
  ],
])('a run that fails on %s still shows where', (_, script, message, nodes) => {
  const { outcome, model } = resultsOf(script)
  expect(outcome).toBe('failed')
  expect(model.systems[0].boundary.conflicts.map((conflict) => [conflict.message, conflict.nodes.length])).toEqual([
    [expect.stringMatching(message), nodes],
  ])
})

test('a solve that is refused for its net inflow shows that flow, and the reason', () => {
  const [system] = resultsOf(
    stokes('freeSlip(velocity)', "velocity.set([3, 0], mesh.walls('left'))", 'maxCoord: [1, 2]'),
  ).model.systems
  expectClose(
    system.boundary.walls.map(({ inflow }) => inflow),
    [6, 0, 0, 0],
  )
  expect(system.solves).toMatchObject([{ outcome: 'failed', remarks: [expect.stringContaining('net inflow of 6')] }])
})

test('in 3D, walls have their usual names, and a traction points its own way', () => {
  const conditions =
    "noSlip(velocity, 'bottom'), freeSlip(velocity, 'left', 'right', 'front'), new NeumannCondition(velocity, [null, null, mesh.walls('top')], [9, 9, -2])"
  const [system] = resultsOf(stokes(conditions, '', 'elementRes: [2, 2, 2]')).model.systems
  const { walls } = system.boundary
  expect(walls.map((wall, index) => nameOfWall(wall, index >> 1))).toEqual([
    'free slip',
    'free slip',
    'no slip',
    undefined,
    'free slip',
    'open',
  ])
  expect(tableOf(system).top).toBe('no traction, by default | no traction, by default | traction −2')
  expectClose(walls[3].loads.vectors.subarray(0, 3), [0, 0, -2])
  expect(Math.abs(walls.reduce((sum, { inflow }) => sum + inflow, 0))).toBeLessThan(1e-9)
})

test('thousands of steps and copies leave a bounded report, of the latest values', () => {
  const { model, lines } = resultsOf(`const mesh = new CartesianMesh()
    const [phi, velocity] = [mesh.addVariable(1, 'phi'), mesh.addVariable(2, 'v')]
    const system = new AdvectionDiffusion({ phi, velocity, diffusivity: 1, source: 1 })
    for (let step = 0; step < 3000; step++) {
      system.integrate(0.001)
      phi.copy('past')
    }`)
  expect(model.variables.map(({ name }) => name)).toEqual(['phi', 'v', ...Array(8).fill('past')])
  expect(model.omitted).toBe(2992)
  expect(model.variables[0].data[0]).toBeCloseTo(3, 5)
  expect([model.systems[0].solves.length, model.systems[0].solves.at(-1).number]).toEqual([50, 3000])
  expect(tableOf(model.systems[0]).top).toBe('no diffusive flux, by default')
  expect(lines.length).toBeLessThan(120)
})
