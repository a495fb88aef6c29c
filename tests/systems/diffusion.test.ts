import {
  CartesianMesh,
  DirichletCondition,
  fn,
  Integral,
  NeumannCondition,
  Solver,
  SteadyStateDarcyFlow,
  SteadyStateHeat,
} from 'diapir'
import { describe, expect, test } from 'vitest'
import { box, EVERY_ELEMENT, expectClose, l2Error, solveHeat, WALLS, warp } from '../support/models'

const SIGN_CASES = EVERY_ELEMENT.flatMap((element) =>
  WALLS.slice(0, 2 * element.dim).map((wall, index) => ({ ...element, wall, index })),
)

describe.each(SIGN_CASES)(
  'a positive flux on the $wall wall, $elementType in $dim dimensions',
  ({ elementType, dim, wall, index }) => {
    const mesh = box(dim, 2, { elementType })
    const opposite = mesh.walls(WALLS[index ^ 1])
    const along = fn.coord().at(index >> 1)
    const depth = index % 2 ? along : along.neg().add(1)
    const conditionsOn = (variable) => [
      new DirichletCondition(variable, opposite),
      new NeumannCondition(variable, mesh.walls(wall), 6),
    ]

    test('heats the domain', () => {
      const temperature = mesh.addVariable(1)
      const { heat } = solveHeat({ temperature, diffusivity: 2, conditions: conditionsOn(temperature) })
      expect(l2Error(temperature, depth.mul(3), mesh)).toBeLessThan(1e-12)
      expectClose([heat.boundaryFlux(mesh.walls(wall)), heat.boundaryFlux(opposite)], [6, -6])
    })

    test('drives Darcy flow inward', () => {
      const [pressure, velocity] = [mesh.addVariable(1), mesh.addVariable(dim)]
      new Solver(
        new SteadyStateDarcyFlow({ pressure, velocity, diffusivity: 2, conditions: conditionsOn(pressure) }),
      ).solve()
      const inward = Array(dim)
        .fill(0)
        .with(index >> 1, index % 2 ? -6 : 6)
      expect(l2Error(velocity, inward, mesh)).toBeLessThan(1e-12)
    })
  },
)

describe('heat', () => {
  test('fluxes add up, may be variables, act on whole faces only, and yield to a held node', () => {
    const mesh = box(2, 4)
    const [temperature, flux] = [mesh.addVariable(1), mesh.addVariable(1)]
    flux.set(fn.expr`x`)
    temperature.set(7)
    const part = new NeumannCondition(
      temperature,
      mesh.nodesWhere(([x, y]) => y === 1 && x < 0.6),
      1,
    )
    const conditions = [
      new DirichletCondition(temperature, mesh.walls('left')),
      new NeumannCondition(temperature, mesh.walls('top'), flux),
      part,
    ]
    part.flux = 10
    const { heat } = solveHeat({ temperature, conditions })
    expectClose([heat.boundaryFlux(mesh.walls('top')), heat.boundaryFlux(mesh.walls('left'))], [5.5, -5.5])
    expect(temperature.evaluate([0, 1])).toEqual([7])
  })

  test.each(EVERY_ELEMENT)('the budget closes, $elementType in $dim dimensions', ({ elementType, dim }) => {
    const mesh = warp(box(dim, 4, { elementType }))
    const temperature = mesh.addVariable(1)
    const inner = mesh.nodesWhere((coord) => coord.every((x) => Math.abs(x - 0.5) < 0.1))
    temperature.set(fn.expr`sin(3 * x) + y`)
    const heating = fn.expr`exp(x * y)`
    const conditions = [
      new DirichletCondition(temperature, mesh.walls('left', 'top').union(inner)),
      new NeumannCondition(temperature, mesh.walls('bottom'), fn.expr`x^2`),
    ]
    const { heat } = solveHeat({ temperature, diffusivity: fn.expr`1 + 9 * x`, heating, conditions })
    const inflows = [...WALLS.slice(0, 2 * dim).map((wall) => mesh.walls(wall)), inner].map((set) =>
      heat.boundaryFlux(set),
    )
    expect(inflows[1]).toBe(0)
    expect(inflows[2]).toBeCloseTo(1 / 3, 12)
    expectClose([-inflows.reduce((a, b) => a + b)], new Integral(heating, mesh).evaluate())
  })

  test('two held walls that meet each get their own flux', () => {
    const mesh = box(2, 3, { maxCoord: [2, 1] })
    const temperature = mesh.addVariable(1)
    temperature.set(fn.expr`3 * x - 5 * y`)
    const { heat } = solveHeat({
      temperature,
      conditions: new DirichletCondition(temperature, mesh.specialSets.AllWalls_VertexSet),
    })
    expectClose(
      WALLS.slice(0, 4).map((wall) => heat.boundaryFlux(mesh.walls(wall))),
      [-3, 3, 10, -10],
    )
  })

  test('a periodic direction has no boundary', () => {
    const mesh = box(2, 16, { elementType: 'Q2/dPc1', periodic: [true, false] })
    const temperature = mesh.addVariable(1)
    const exact = fn.expr`sin(2 * pi * x + 1) * sinh(2 * pi * y) / sinh(2 * pi) + y`
    temperature.set(exact, mesh.walls('top'))
    const { heat } = solveHeat({
      temperature,
      conditions: new DirichletCondition(temperature, mesh.walls('top', 'bottom')),
    })
    expect(l2Error(temperature, exact, mesh)).toBeLessThan(2e-4)
    expect(temperature.evaluateAt(mesh.walls('left'))).toEqual(temperature.evaluateAt(mesh.walls('right')))
    expect(heat.boundaryFlux(mesh.walls('top'))).toBeCloseTo(1, 10)
    expect(() => heat.boundaryFlux(mesh.walls('left'))).toThrow(/not periodic/)
  })

  test('a geotherm in SI units, far from the origin', () => {
    const mesh = new CartesianMesh({ elementRes: [3, 20], minCoord: [5e6, -1e5], maxCoord: [6e6, 0] })
    const temperature = mesh.addVariable(1)
    temperature.set(273)
    const conditions = [
      new DirichletCondition(temperature, mesh.walls('top')),
      new NeumannCondition(temperature, mesh.walls('bottom'), 0.02),
    ]
    const { heat } = solveHeat({ temperature, diffusivity: 2.5, heating: 4e-7, conditions })
    expectClose(temperature.evaluate([5.2e6, -1e5]), [273 + 800 + 800])
    expectClose([heat.boundaryFlux(mesh.walls('top')) / 1e6], [-0.06])
  })

  test('a conductor between insulators, at a contrast of 1e11', () => {
    const mesh = box(2, 30)
    const temperature = mesh.addVariable(1)
    temperature.set(1, mesh.walls('bottom'))
    const diffusivity = fn.expr`y > 0.2 && y < 0.4 ? 1e11 : 1`
    solveHeat({
      temperature,
      diffusivity,
      conditions: new DirichletCondition(temperature, mesh.walls('top', 'bottom')),
    })
    expectClose(temperature.evaluate([0.3, 0.3]), [0.75], 1e-9)
  })

  test('one solver follows changes of values, coefficients and nodes, and factors only when the matrix changed', () => {
    const mesh = box(2, 6)
    const [temperature, diffusivity] = [mesh.addVariable(1), mesh.addVariable(1)]
    diffusivity.set(1)
    const conditions = new DirichletCondition(temperature, mesh.walls('top', 'bottom'))
    const heat = new SteadyStateHeat({ temperature, diffusivity, heating: 8, conditions })
    const solver = new Solver(heat)
    const step = (middle, factorReused) => {
      expect(solver.solve()).toMatchObject({ converged: true, factorReused, unknowns: 35, nonLinearIterations: 0 })
      expectClose([temperature.data[24]], [middle])
    }
    step(1, false)
    temperature.set(2)
    temperature.data[24] = NaN
    step(3, true)
    heat.heating = 16
    step(4, true)
    diffusivity.data.fill(4)
    step(2.5, false)
    heat.diffusivity = 4
    step(2.5, true)
    mesh.deform(([x, y]) => [x, 2 * y])
    expect(() => heat.boundaryFlux(mesh.walls('top'))).toThrow(/deformed since/)
    step(4, false)
  })
})

describe('Darcy flow', () => {
  test('is still under hydrostatic pressure, and crosses layers at their harmonic mean', () => {
    const mesh = box(2, 8, { maxCoord: [100, 100], periodic: [true, false] })
    const [pressure, velocity] = [mesh.addVariable(1), mesh.addVariable(2)]
    const conditions = new DirichletCondition(pressure, mesh.walls('top', 'bottom'))
    const diffusivity = fn.expr`y < 50 ? 1e-9 : 1e-15`
    const darcy = new SteadyStateDarcyFlow({ pressure, velocity, diffusivity, bodyForce: [0, -1e4], conditions })
    const solver = new Solver(darcy)
    const flow = 1e5 / (50 / 1e-9 + 50 / 1e-15)
    pressure.set(1e6, mesh.walls('bottom'))
    solver.solve()
    expect(Math.max(...velocity.data.map(Math.abs))).toBeLessThan(1e-6 * flow)
    pressure.set(1.1e6, mesh.walls('bottom'))
    solver.solve()
    expectClose(
      velocity.evaluateAt([
        [0, 20],
        [70, 50],
        [100, 100],
      ]),
      [0, flow, 0, flow, 0, flow],
      1e-6,
    )
    expectClose([darcy.boundaryFlux(mesh.walls('top'))], [-100 * flow], 1e-9)
  })
})
