import {
  CartesianMesh,
  DirichletCondition,
  fn,
  freeSlip,
  Integral,
  NeumannCondition,
  noSlip,
  Solver,
  Stokes,
} from 'diapir'
import { describe, expect, test } from 'vitest'
import { box, ELEMENTS, EVERY_ELEMENT, expectClose, flowOn, l2Error, solveStokes, WALLS, warp } from '../support/models'

const ball = fn.expr`(x - 0.43)^2 + (y - 0.6)^2 < 0.03`

describe.each(EVERY_ELEMENT)('$elementType in $dim dimensions', ({ elementType, dim }) => {
  test.each(WALLS.slice(0, 2 * dim))('the traction on the %s wall is stress . outward normal', (wall) => {
    const index = WALLS.indexOf(wall)
    const axis = index >> 1
    const outward = index % 2 ? 1 : -1
    const mesh = box(dim, 2, { elementType, periodic: WALLS.slice(0, dim).map((_, i) => i !== axis) })
    const { velocity, pressure } = flowOn(mesh)
    const traction = [2, -4, 6].slice(0, dim)
    const loaded = new NeumannCondition(
      velocity,
      traction.map(() => mesh.walls(wall)),
      traction,
    )
    solveStokes({ velocity, pressure, viscosity: 2, conditions: [noSlip(velocity, WALLS[index ^ 1]), loaded] })
    // The tangential parts drag the wall along; the normal part is carried by the pressure.
    const height = fn.expr`0.5 + ${outward} * (coord()[${axis}] - 0.5)`
    expect(l2Error(velocity, height.mul(traction.with(axis, 0)).div(2), mesh)).toBeLessThan(1e-10)
    expect(l2Error(pressure, -outward * traction[axis], mesh)).toBeLessThan(1e-10)
  })

  test('a source and oneOnLambda obey div v + oneOnLambda p = source, on a deformed mesh', () => {
    const mesh = warp(box(dim, 3, { elementType }))
    const { velocity, pressure } = flowOn(mesh)
    const conditions = freeSlip(velocity, ...WALLS.slice(0, 2 * dim).filter((wall) => wall !== 'top'))
    // With a free top, p = 2 viscosity dvy/dy, so that dvy/dy = source / (1 + 2 viscosity oneOnLambda).
    solveStokes({ velocity, pressure, viscosity: 3, source: 8, oneOnLambda: 0.5, conditions, gaussPoints: 4 })
    expect(l2Error(velocity, [0, fn.expr`2 * y`, 0].slice(0, dim), mesh)).toBeLessThan(1e-9)
    expect(l2Error(pressure, 12, mesh)).toBeLessThan(1e-9)
  })

  test('stressHistory adds to the stress', () => {
    const mesh = box(dim, 2, { elementType, periodic: [true, false, true].slice(0, dim) })
    const { velocity, pressure } = flowOn(mesh)
    const stressHistory = dim === 2 ? [1, 5, 4] : [1, 5, 2, 4, 3, 6]
    solveStokes({ velocity, pressure, viscosity: 2, stressHistory, conditions: noSlip(velocity, 'bottom') })
    expect(l2Error(velocity, fn.expr`y`.mul([-2, 0, -3].slice(0, dim)), mesh)).toBeLessThan(1e-10)
    expect(l2Error(pressure, 5, mesh)).toBeLessThan(1e-10)
  })
})

describe('the pressure in a closed box', () => {
  test.each([2, 3])('has neither a mean nor a checkerboard, in %dD on a stretched mesh with a stiff body', (dim) => {
    const res = dim === 2 ? 17 : 7
    const mesh = box(dim, res)
    mesh.deform((coord) => coord.map((x) => (x + x * x) / 2))
    const { velocity, pressure } = flowOn(mesh)
    const bodyForce = [0, ball.neg(), 0].slice(0, dim)
    solveStokes({ velocity, pressure, viscosity: fn.expr`${ball} ? 1e9 : 1`, bodyForce, conditions: noSlip(velocity) })
    const size = Math.max(...pressure.data.map(Math.abs))
    expect(Math.abs(new Integral(pressure, mesh).evaluate()[0])).toBeLessThan(1e-12 * size)
    const firstLayer = pressure.data.subarray(0, res * res)
    const checkerboard = firstLayer.reduce(
      (sum, value, cell) => sum + value * (-1) ** ((cell % res) + Math.floor(cell / res)),
      0,
    )
    expect(Math.abs(checkerboard)).toBeLessThan(1e-10 * size)
  })

  test('a lid with still corners, which no Q1/dQ0 field fits exactly, is solved and reported', () => {
    const centreVelocity = (elementType, res) => {
      const mesh = box(2, res, { elementType })
      const { velocity, pressure } = flowOn(mesh)
      velocity.set([1, 0], mesh.walls('top').difference(mesh.walls('left', 'right')))
      const { report } = solveStokes({ velocity, pressure, conditions: noSlip(velocity) })
      return { value: velocity.evaluate([0.5, 0.5])[0], warnings: report.warnings }
    }
    const quadratic = centreVelocity('Q2/dPc1', 48)
    const [coarse, fine] = [32, 64].map((res) => centreVelocity('Q1/dQ0', res))
    // The mass that cannot be conserved is that of one corner cell, so the error is of first order.
    expect(Math.log2((coarse.value - quadratic.value) / (fine.value - quadratic.value))).toBeCloseTo(1, 0.7)
    expect(fine.warnings).toEqual([expect.stringMatching(/least-squares/)])
    expect(quadratic.warnings).toEqual([])
  })

  test('has a mean of zero on each side of a held inner wall', () => {
    const mesh = box(2, 8)
    const { velocity, pressure } = flowOn(mesh)
    const conditions = [
      freeSlip(velocity),
      new DirichletCondition(velocity, [null, mesh.nodesWhere(([, y]) => y === 0.25)]),
    ]
    solveStokes({ velocity, pressure, viscosity: fn.expr`exp(20 * y)`, bodyForce: [0, -1], conditions })
    expectClose(
      pressure.evaluateAt([
        [0.3, 0.01],
        [0.3, 0.99],
      ]),
      [0.0625, -0.3125],
    )
    velocity.set([0, 1], mesh.walls('top', 'bottom'))
    expect(() => solveStokes({ velocity, pressure, conditions })).toThrow(/region of 16 elements .* net inflow of 1\./)
  })

  test.each(ELEMENTS)('is zero inside a block that is held whole, on %s', (elementType) => {
    const mesh = box(2, 8, { elementType })
    const { velocity, pressure } = flowOn(mesh)
    const block = mesh.nodesWhere((coord) => coord.every((x) => Math.abs(x - 0.5) < 0.13))
    velocity.set([0, -1], block)
    const { report } = solveStokes({
      velocity,
      pressure,
      conditions: [freeSlip(velocity), new DirichletCondition(velocity, [block, block])],
    })
    expect(report.warnings).toEqual([])
    expect(pressure.evaluate([0.45, 0.45])).toEqual([0])
    expect(pressure.evaluate([0.45, 0.3])[0]).toBeGreaterThan(1)
    expectClose(pressure.evaluate([0.45, 0.3]), pressure.neg().evaluate([0.45, 0.7]))
  })
})

describe('mass balance', () => {
  test.each(EVERY_ELEMENT)(
    'a curved inflow that balances but for interpolation is accepted, $elementType in $dim dimensions',
    ({ elementType, dim }) => {
      const mesh = box(dim, 5, { elementType })
      mesh.deform((coord) => coord.map((x) => (3 * x + x * x) / 4))
      const { velocity, pressure } = flowOn(mesh)
      const inflow = (speed) => {
        velocity.set([fn.expr`x < 0.5 ? pi / 2 * sin(pi * y) : ${speed}`, 0, 0].slice(0, dim))
        return solveStokes({ velocity, pressure, conditions: freeSlip(velocity) }).report
      }
      expect(inflow(1).warnings).toContainEqual(expect.stringMatching(/spread evenly/))
      expect(() => inflow(elementType === 'Q1/dQ0' ? 1.03 : 1.001)).toThrow(/net outflow/)
    },
  )

  test('rounding in the held values is not an inflow', () => {
    const { velocity, pressure } = flowOn(box(2, 8))
    velocity.set(fn.expr`[sin(pi * x), 0]`)
    expect(
      solveStokes({ velocity, pressure, bodyForce: [0, ball], conditions: freeSlip(velocity) }).report.warnings,
    ).toEqual([])
  })
})

describe('periodic flow', () => {
  test('in a channel is Poiseuille flow', () => {
    const mesh = new CartesianMesh({ elementType: 'Q2/dPc1', elementRes: [1, 5], periodic: [true, false] })
    const { velocity, pressure } = flowOn(mesh)
    solveStokes({ velocity, pressure, bodyForce: [2, 0], conditions: noSlip(velocity) })
    expect(l2Error(velocity, fn.expr`[y * (1 - y), 0]`, mesh)).toBeLessThan(1e-12)
  })

  test('loses its free drift where the forces balance, and is refused where they do not', () => {
    const mesh = box(2, 16, { elementType: 'Q2/dPc1', periodic: [true, false] })
    const { velocity, pressure } = flowOn(mesh)
    const conditions = freeSlip(velocity)
    const { report } = solveStokes({ velocity, pressure, bodyForce: fn.expr`[pi^2 * cos(pi * y), -1]`, conditions })
    expect(l2Error(velocity, fn.expr`[cos(pi * y), 0]`, mesh)).toBeLessThan(1e-4)
    expect(report.warnings).toEqual([expect.stringMatching(/periodic x direction.*drift was removed/)])
    expect(() => solveStokes({ velocity, pressure, bodyForce: [1e-3, -1], conditions })).toThrow(/net force of 0.001/)
  })

  test('in every direction needs no condition', () => {
    const mesh = box(3, 4, { elementType: 'Q2/dPc1', periodic: [true, true, true] })
    const { velocity, pressure } = flowOn(mesh)
    const exact = fn.expr`cos(2 * pi * [y, z, x])`
    expect(solveStokes({ velocity, pressure, bodyForce: exact.mul(4 * Math.PI ** 2) }).report.warnings).toHaveLength(3)
    expect(l2Error(velocity, exact, mesh)).toBeLessThan(0.03)
  })
})

describe('scale and contrast', () => {
  function sinker({ length = 1, viscosity = 1, force = 1, contrast, origin = 0, elementType }) {
    const mesh = box(2, 40, { elementType, minCoord: [origin, origin], maxCoord: [origin + length, origin + length] })
    const { velocity, pressure } = flowOn(mesh)
    const inside = fn.expr`norm((coord() - ${origin}) / ${length} - [0.43, 0.6]) < 0.15`
    const { report } = solveStokes({
      velocity,
      pressure,
      viscosity: fn.expr`${viscosity} * (${inside} ? ${contrast} : 1)`,
      bodyForce: [0, fn.expr`${-force} * (${inside} ? 1.01 : 1)`],
      conditions: freeSlip(velocity),
    })
    expect(report.residual).toBeLessThan(1e-8)
    return { velocity: velocity.data.map((v) => (v * viscosity) / (force * length ** 2)), warnings: report.warnings }
  }

  test.each(ELEMENTS)('units do not matter on %s', (elementType) => {
    const plain = sinker({ elementType, contrast: 1e4 }).velocity
    expectClose(
      sinker({ elementType, contrast: 1e4, length: 1e6, viscosity: 1e21, force: 3e4, origin: 5e6 }).velocity,
      plain,
      1e-7,
    )
    expectClose(
      sinker({ elementType, contrast: 1e4, length: 1e-6, viscosity: 1e-9, force: 1e-12 }).velocity,
      plain,
      1e-7,
    )
  })

  test('a stiff body tends to its limit as the contrast grows', () => {
    expectClose(sinker({ contrast: 1e9 }).velocity, sinker({ contrast: 1e11 }).velocity, 1e-4)
  })

  // Rounding the hydrostatic pressure's forces drives a flow in the weak body, of up to six epsilons times the contrast.
  test.each([1e9, 1e10, 1e11])('a body %d times weaker is at its limit, but for rounding', (contrast) => {
    const [near, nearer] = [10 / contrast, 1 / contrast].map((viscosity) => sinker({ contrast: viscosity }).velocity)
    expectClose(near, nearer, 4e-6 + 8 * Number.EPSILON * contrast)
  })

  test('a contrast at which rounding shows is reported', () => {
    expect(sinker({ contrast: 1e-14 }).warnings).toEqual([expect.stringMatching(/viscosity spans a factor of 1e14/)])
  })
})

test('a system that is solved again matches a new one, after each kind of change', () => {
  const mesh = box(2, 10)
  const { velocity, pressure } = flowOn(mesh)
  const viscosity = mesh.addVariable(1)
  viscosity.set(1)
  const conditions = noSlip(velocity, 'left', 'right', 'bottom')
  const stokes = new Stokes({ velocity, pressure, viscosity, bodyForce: [0, ball], conditions })
  const solver = new Solver(stokes)
  solver.solve()
  const changes = [
    [() => (stokes.bodyForce = [ball, -1]), true],
    [() => velocity.set([0, 0.01], mesh.walls('bottom')), true],
    [() => (stokes.source = ball), true],
    [() => (viscosity.data[60] = 50), false],
    [() => (stokes.oneOnLambda = ball), false],
    [() => mesh.deform(([x, y]) => [x, y * (1 + 0.2 * x * x)]), false],
  ]
  for (const [change, factorReused] of changes) {
    change()
    expect(solver.solve().factorReused).toBe(factorReused)
    const again = [...velocity.data, ...pressure.data]
    const { bodyForce, source, oneOnLambda } = stokes
    solveStokes({ velocity, pressure, viscosity, bodyForce, source, oneOnLambda, conditions })
    expectClose(again, [...velocity.data, ...pressure.data], 1e-12)
  }
})

test('SolCx, with a jump of 1e6, has the RMS velocity that Underworld 2.16 gives', () => {
  const { velocity, pressure } = flowOn(box(2, 256))
  const viscosity = fn.expr`x < 0.5 ? 1 : 1e6`
  const bodyForce = fn.expr`[0, cos(pi * x) * sin(pi * y)]`
  const { stokes, report } = solveStokes({ velocity, pressure, viscosity, bodyForce, conditions: freeSlip(velocity) })
  expectClose([stokes.velocityRms()], [0.001261725], 1e-6)
  expect(report.linearIterations).toBeLessThan(10)
})

test.each(['Q1/dQ0', 'Q2/dQ1'])(
  'a slight hill changes a cavity flow slightly, and brings no checkerboard, on %s',
  (elementType) => {
    const [flat, ...hilly] = [0, 1e-8, 1e-4, 1e-2].map((hill) => {
      const mesh = box(2, 16, { elementType })
      mesh.deform(([x, y]) => [x, y + hill * (1 - y) * Math.exp(-30 * (x - 0.4) ** 2)])
      const { velocity, pressure } = flowOn(mesh)
      velocity.set([1, 0], mesh.walls('top').difference(mesh.walls('left', 'right')))
      const { stokes, report } = solveStokes({ velocity, pressure, conditions: noSlip(velocity) })
      expect(report.warnings).toEqual([expect.stringMatching(/least-squares/)])
      return [stokes.velocityRms(), l2Error(pressure, 0, mesh)]
    })
    for (const sizes of hilly)
      expectClose(
        sizes.map((size, i) => size / flat[i]),
        [1, 1],
        0.05,
      )
  },
)

test('forces along a periodic direction that balance but for quadrature are accepted', () => {
  const mesh = box(2, 8, { periodic: [true, false] })
  mesh.deform(([x, y]) => [x, (y + y * y) / 2])
  const { velocity, pressure } = flowOn(mesh)
  const exact = fn.expr`[cos(2 * pi * y), 0]`
  solveStokes({ velocity, pressure, bodyForce: exact.mul(4 * Math.PI ** 2), conditions: freeSlip(velocity) })
  expect(l2Error(velocity, exact, mesh)).toBeLessThan(0.06)
})
