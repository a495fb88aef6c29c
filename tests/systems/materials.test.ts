import { fn, freeSlip, Integral, maximum, minimum, noSlip, project, rheology, Solver, Stokes, Swarm } from 'diapir'
import { describe, expect, test } from 'vitest'
import { box, EVERY_ELEMENT, expectClose, flowOn, l2Error, solveStokes, warp } from '../support/models'

function materialOn(mesh, where, particlesPerCell = 40) {
  const swarm = new Swarm(mesh)
  swarm.populate({ particlesPerCell })
  const material = swarm.addVariable('int', 1)
  material.set(where)
  return { swarm, material }
}

describe('integration weighted by particles', () => {
  test('weighs a layer that the Gauss points miss', () => {
    const mesh = box(2, 4)
    const { swarm, material } = materialOn(mesh, fn.expr`abs(y - 0.625) < 0.025`, 200)
    const basalPressure = (voronoiSwarm) => {
      const { velocity, pressure } = flowOn(mesh)
      solveStokes({
        velocity,
        pressure,
        bodyForce: [0, material.neg()],
        conditions: freeSlip(velocity, 'left', 'right', 'bottom'),
        voronoiSwarm,
      })
      return new Integral(pressure, mesh, { surface: mesh.walls('bottom') }).evaluate()[0]
    }
    expect(basalPressure(undefined)).toBe(0)
    expect(basalPressure(swarm)).toBeCloseTo(0.05, 2)
  })

  test('leaves smooth coefficients as they are, though nearly every cell is empty', () => {
    const mesh = warp(box(2, 6, { elementType: 'Q2/dPc1' }))
    const swarm = new Swarm(mesh)
    swarm.addParticles([[0.1, 0.1]])
    const one = swarm.addVariable('double', 1)
    one.set(1)
    const [plain, weighted] = [undefined, swarm].map((voronoiSwarm) => {
      const { velocity, pressure } = flowOn(mesh)
      const [viscosity, bodyForce] = [fn.expr`${one} * exp(3 * y)`, fn.expr`[0, ${one} * x^2]`]
      solveStokes({ velocity, pressure, viscosity, bodyForce, conditions: freeSlip(velocity), voronoiSwarm })
      return velocity.data
    })
    expectClose(weighted, plain)
  })
})

test.each([
  ['harmonic', 200 / 101],
  ['geometric', 10],
  ['arithmetic', 50.5],
])('%s averaging gives a cell that is half and half a viscosity of %d', (viscosityAveraging, mean) => {
  const mesh = box(2, 3, { periodic: [true, false] })
  const { swarm, material } = materialOn(mesh, fn.expr`y > 0.5`, 400)
  const { velocity, pressure } = flowOn(mesh)
  velocity.set([1, 0], mesh.walls('top'))
  const viscosity = fn.map(material, { 0: 1, 1: 100 })
  solveStokes({ velocity, pressure, viscosity, viscosityAveraging, conditions: noSlip(velocity), voronoiSwarm: swarm })
  // Each of the three layers of cells shears in proportion to 1 / viscosity.
  expectClose(velocity.evaluate([0.5, 1 / 3]), [1 / (1 + 1 / mean + 1 / 100), 0], 1e-6)
})

test('a material with no entry is named, and the fields stay as they were', () => {
  const mesh = box(2, 4)
  const { material } = materialOn(mesh, fn.expr`x > 0.5 ? 2 : 0`)
  const { velocity, pressure } = flowOn(mesh)
  pressure.set(3)
  const viscosity = fn.map(material, { 0: 1, 1: 10 })
  expect(() => solveStokes({ velocity, pressure, viscosity, conditions: freeSlip(velocity) })).toThrow(
    /no entry for the key 2/,
  )
  expect(new Set(pressure.data)).toEqual(new Set([3]))
})

describe('projection', () => {
  test.each(EVERY_ELEMENT)(
    'by least squares returns what the element can hold, $elementType in $dim dimensions',
    ({ elementType, dim }) => {
      const mesh = warp(box(dim, 3, { elementType }))
      for (const variable of [mesh.addVariable(2), mesh.subMesh.addVariable(2)]) {
        variable.set(fn.expr`[sin(5 * x), y]`)
        const target = variable.copy()
        target.set(0)
        project(target, variable, { method: 'leastSquares' })
        expectClose(target.data, variable.data, 1e-9)
      }
    },
  )

  test('by averaging keeps the integral and the range of a material, and is periodic', () => {
    const mesh = box(2, 8, { periodic: [true, false] })
    const { material } = materialOn(mesh, fn.expr`x < 0.4 && y < 0.7`)
    const target = mesh.addVariable(1)
    project(target, material)
    expectClose(new Integral(target, mesh).evaluate(), new Integral(material, mesh).evaluate())
    expectClose([minimum(target, mesh), maximum(target, mesh), ...target.evaluate([1, 0.25])], [0, 1, 0.5])
    expect(() => project(target, fn.expr`log(x - 0.5)`)).toThrow(/is NaN at/)
  })
})

describe('rheology', () => {
  const channel = () => {
    const mesh = box(2, 16, { elementType: 'Q2/dPc1', periodic: [true, false] })
    return { mesh, ...flowOn(mesh) }
  }

  test('a power law starts from rest, and Anderson acceleration finds the same flow sooner', () => {
    const [picard, anderson] = [0, 5].map((andersonDepth) => {
      const { mesh, velocity, pressure } = channel()
      const viscosity = rheology.powerLaw({ velocity, viscosity: 1, strainRate: 0.5, exponent: 3 })
      const options = { nonLinearIterate: true, nonLinearTolerance: 1e-8, andersonDepth }
      const { report } = solveStokes(
        { velocity, pressure, viscosity, bodyForce: [2, 0], conditions: noSlip(velocity) },
        options,
      )
      expect(l2Error(velocity, fn.expr`[(1 - (2 * y - 1)^4) / 8, 0]`, mesh)).toBeLessThan(5e-5)
      return report.nonLinearIterations
    })
    expect(anderson).toBeLessThan(picard / 2)
  })

  test.each([
    [0.1, 1],
    [5, 2],
  ])('a material sheared from rest at a rate of %d has a stress of %d', (rate, stress) => {
    const { mesh, velocity, pressure } = channel()
    const viscosity = rheology.yielding({ velocity, viscosity: 10, yieldStress: 2 })
    expect(viscosity.evaluate([0.5, 0.5])).toEqual([10])
    velocity.set([rate, 0], mesh.walls('top'))
    solveStokes(
      { velocity, pressure, viscosity, conditions: noSlip(velocity) },
      { nonLinearIterate: true, nonLinearTolerance: 1e-8 },
    )
    expect(l2Error(viscosity.mul(velocity.gradient.at(1)), stress, mesh)).toBeLessThan(1e-6)
  })

  test.each([2, 3])("in %dD, fast shear of a Maxwell material gives the normal stress of Jaumann's rate", (dim) => {
    const mesh = box(dim, 2, { periodic: [true, false, true].slice(0, dim) })
    const { velocity, pressure } = flowOn(mesh)
    const { swarm } = materialOn(mesh, 0, 2)
    velocity.set([2, 0, 0].slice(0, dim), mesh.walls('top'))
    const maxwell = new rheology.Maxwell({ velocity, swarm, viscosity: 3, shearModulus: 3, timeStep: 0.004 })
    const { viscosity, stressHistory } = maxwell
    const solver = new Solver(
      new Stokes({ velocity, pressure, viscosity, stressHistory, conditions: noSlip(velocity) }),
    )
    for (let step = 0; step < 2000; step++) {
      solver.solve()
      maxwell.update()
    }
    // At a Weissenberg number W of 2: xy = viscosity rate / (1 + W^2), and xx = -yy = W xy.
    const expected = dim === 2 ? [2.4, -2.4, 1.2] : [2.4, -2.4, 0, 1.2, 0, 0]
    expectClose(maxwell.stress.evaluate(swarm.coord(0)), expected, 0.01)
  })
})

test('a material with no entry is found though no Gauss point sees it', () => {
  const mesh = box(2, 2)
  const { material } = materialOn(mesh, fn.expr`y < 0.01`)
  const { velocity, pressure } = flowOn(mesh)
  expect(new Integral(material, mesh).evaluate()).toEqual([0])
  expect(() =>
    solveStokes({ velocity, pressure, viscosity: fn.map(material, { 0: 1 }), conditions: freeSlip(velocity) }),
  ).toThrow(/key 1/)
})

test('averaging converges on a Q2 mesh that is graded until its wall cells are almost flat', () => {
  const [coarse, fine] = [8, 16].map((res) => {
    const mesh = box(2, res, { elementType: 'Q2/dPc1' })
    mesh.deform(([x, y]) => [x, (1 - Math.cos(Math.PI * y)) / 2])
    const target = mesh.addVariable(1)
    project(target, fn.expr`y`)
    return maximum(fn.expr`abs(${target} - y)`, mesh)
  })
  expect(fine).toBeLessThan(1e-3)
  expect(coarse / fine).toBeGreaterThan(3.5)
})

test('the laws hold however far the viscosity is from its reference, and refuse what makes no sense', () => {
  const { velocity } = flowOn(box(2, 1))
  velocity.set(fn.expr`[2e-15 * y, 0]`)
  const at = (law) => law.evaluate([0.5, 0.5])
  const power = { velocity, viscosity: 1e11, strainRate: 1, exponent: 3 }
  expectClose(at(rheology.powerLaw(power)), [1e21])
  expectClose(at(rheology.yielding({ velocity, viscosity: 1e30, yieldStress: 2e6 })), [1e21])
  expect(() => at(rheology.powerLaw({ ...power, exponent: -3 }))).toThrow(/exponent is -3/)
  expect(() => at(rheology.powerLaw({ ...power, viscosity: -1, minViscosity: 1 }))).toThrow(/viscosity is -1/)
  expect(() => at(rheology.powerLaw({ ...power, minViscosity: 2, maxViscosity: 1 }))).toThrow(/minViscosity exceeds/)
  expect(() => at(rheology.yielding({ velocity, viscosity: 1, yieldStress: -1 }))).toThrow(/yieldStress is -1/)
})
