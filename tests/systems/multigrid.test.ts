import {
  CartesianMesh,
  Constant,
  DirichletCondition,
  fn,
  freeSlip,
  noSlip,
  Solver,
  SteadyStateDarcyFlow,
  SteadyStateHeat,
  Stokes,
} from 'diapir'
import { describe, expect, test } from 'vitest'
import { box, expectClose, flowOn, warp } from '../support/models'

const ballIn = (dim) => fn.expr`norm(coord() - ${[0.5, 0.6, 0.4].slice(0, dim)})^2 < 0.04`
const COEFFICIENTS = {
  uniform: () => 1,
  smooth: () => fn.expr`exp(13.8 * y)`,
  stiff: (dim) => fn.expr`${ballIn(dim)} ? 1e6 : 1`,
  weak: (dim) => fn.expr`${ballIn(dim)} ? 1e-6 : 1`,
  firm: (dim) => fn.expr`${ballIn(dim)} ? 1e3 : 1`,
  lid: () => fn.expr`y > 0.8 + 0.05 * sin(2 * pi * x) ? 1e6 : 1`,
}

function meshOf({ res, elementType, periodic = [], shape }) {
  const mesh = new CartesianMesh({
    elementRes: res,
    elementType,
    periodic: res.map((_, axis) => periodic.includes(axis)),
  })
  if (shape === 'warped') warp(mesh)
  if (shape === 'graded') mesh.deform(([x, y, z]) => [x, Math.expm1(2 * y) / Math.expm1(2), z].slice(0, res.length))
  return mesh
}

const patchOf = (mesh) => mesh.nodesWhere(([x, y]) => Math.abs(x - 0.25) < 0.07 && Math.abs(y - 0.25) < 0.1)

function heatOn(model) {
  const mesh = meshOf(model)
  const temperature = mesh.addVariable(1)
  temperature.set(1, mesh.walls('bottom'))
  const walls = mesh.walls('top', 'bottom')
  const conditions = new DirichletCondition(temperature, model.patch ? walls.union(patchOf(mesh)) : walls)
  const diffusivity = COEFFICIENTS[model.coefficient ?? 'uniform'](mesh.dim)
  return { system: new SteadyStateHeat({ temperature, diffusivity, heating: 1, conditions }), fields: [temperature] }
}

function stokesOn(model) {
  const mesh = meshOf(model)
  const { dim } = mesh
  const { velocity, pressure } = flowOn(mesh)
  const conditions = model.open ? [noSlip(velocity, 'bottom')] : [freeSlip(velocity), noSlip(velocity, 'bottom')]
  if (model.patch) conditions.push(new DirichletCondition(velocity, Array(dim).fill(patchOf(mesh))))
  const viscosity = COEFFICIENTS[model.coefficient ?? 'uniform'](dim)
  const bodyForce = [0, ballIn(dim).neg(), 0].slice(0, dim)
  const oneOnLambda = model.compressible ? fn.expr`y > 0.5 ? 0.3 : 0` : 0
  return {
    system: new Stokes({ velocity, pressure, viscosity, bodyForce, oneOnLambda, conditions }),
    fields: [velocity, pressure],
  }
}

function solved(make, model, method) {
  const { system, fields } = make(model)
  return { report: new Solver(system, { method }).solve(), values: fields.map(({ data }) => data) }
}

function expectAgreement(make, model, mostIterations) {
  const [iterated, factored] = ['multigrid', 'direct'].map((method) => solved(make, model, method))
  expect(iterated.report).toMatchObject({ method: 'multigrid', converged: true })
  expect(factored.report.method).toBe('direct')
  // More than one shows that there was more than one level.
  expect(iterated.report.linearIterations).toBeGreaterThan(2)
  expect(iterated.report.linearIterations).toBeLessThanOrEqual(mostIterations)
  iterated.values.forEach((values, index) => expectClose(values, factored.values[index], index ? 1e-4 : 1e-6))
}

describe('multigrid agrees with the direct solver', () => {
  test.each([
    { res: [67, 45], coefficient: 'stiff' },
    { res: [128, 9], coefficient: 'weak', patch: true },
    { res: [50, 50], coefficient: 'smooth', shape: 'graded' },
    { res: [51, 40], coefficient: 'lid', periodic: [0], patch: true },
    { res: [33, 30], coefficient: 'stiff', shape: 'warped', elementType: 'Q2/dPc1' },
    { res: [900, 2], shape: 'graded' },
    { res: [19, 14, 9], coefficient: 'stiff', shape: 'warped' },
    { res: [7, 8, 9], coefficient: 'weak', periodic: [0, 2], elementType: 'Q2/dPc1' },
  ])('for heat on %j', (model) => expectAgreement(heatOn, model, 40))

  test.each([
    { res: [61, 47], coefficient: 'stiff' },
    { res: [64, 64], coefficient: 'weak' },
    { res: [45, 40], coefficient: 'lid', periodic: [0] },
    { res: [48, 48], coefficient: 'smooth', shape: 'graded' },
    { res: [40, 40], coefficient: 'firm', shape: 'warped', patch: true },
    { res: [40, 30], open: true, compressible: true },
    { res: [27, 24], coefficient: 'stiff', elementType: 'Q2/dPc1', shape: 'warped' },
    { res: [24, 24], coefficient: 'firm', elementType: 'Q2/dQ1', periodic: [0] },
    { res: [17, 14, 11], coefficient: 'stiff' },
    { res: [14, 14, 14], coefficient: 'weak', patch: true },
    { res: [13, 12, 12], coefficient: 'firm', periodic: [0, 2] },
    { res: [12, 12, 12], shape: 'warped', open: true },
    { res: [24, 24, 1], coefficient: 'smooth', periodic: [2] },
    { res: [7, 6, 6], coefficient: 'stiff', elementType: 'Q2/dPc1' },
    { res: [6, 7, 6], coefficient: 'firm', elementType: 'Q2/dQ1', shape: 'graded' },
  ])('for Stokes on %j', (model) => expectAgreement(stokesOn, model, 200))

  test('for Darcy flow, and its velocity', () => {
    const darcyOn = () => {
      const mesh = box(2, 50)
      const [pressure, velocity] = [mesh.addVariable(1), mesh.addVariable(2)]
      const conditions = new DirichletCondition(pressure, mesh.walls('top'))
      const options = { pressure, velocity, conditions, diffusivity: COEFFICIENTS.weak(2), bodyForce: fn.expr`[0, -x]` }
      return { system: new SteadyStateDarcyFlow(options), fields: [pressure, velocity] }
    }
    expectAgreement(darcyOn, {}, 40)
  })

  test('for a faint temperature on a high level', () => {
    const [iterated, factored] = ['multigrid', 'direct'].map((method) => {
      const mesh = box(2, 60)
      const temperature = mesh.addVariable(1)
      temperature.set(1600, mesh.walls('top'))
      const conditions = new DirichletCondition(temperature, mesh.walls('top'))
      new Solver(new SteadyStateHeat({ temperature, conditions, diffusivity: 1, heating: 1e-3 }), { method }).solve()
      return temperature.data.map((value) => value - 1600)
    })
    expectClose(iterated, factored, 1e-8)
  })

  test('in a closed box that is barely deformed, whose checkerboards are nearly null', () => {
    const closed = () => {
      const { velocity, pressure } = flowOn(warp(box(3, 12), 1e-6))
      const bodyForce = fn.expr`[0, -1 - 0.01 * ${ballIn(3)}, 0]`
      return {
        system: new Stokes({ velocity, pressure, viscosity: 1, bodyForce, conditions: noSlip(velocity) }),
        fields: [velocity],
      }
    }
    expectAgreement(closed, {}, 100)
  })

  test('where the pressure bears all but a millionth of the load, in SI units', () => {
    const mantle = () => {
      const mesh = box(3, 12, { maxCoord: [1e6, 1e6, 1e6] })
      const { velocity, pressure } = flowOn(mesh)
      const bodyForce = fn.expr`[0, -33000 * (1 + 1e-6 * cos(pi * x / 1e6) * sin(pi * y / 1e6)), 0]`
      return {
        system: new Stokes({ velocity, pressure, viscosity: 1e21, bodyForce, conditions: freeSlip(velocity) }),
        fields: [velocity],
      }
    }
    expectAgreement(mantle, {}, 100)
  })
})

test.each([
  ['heat', heatOn, [64, 64], 8, {}],
  ['heat', heatOn, [64, 64], 4, { coefficient: 'stiff' }],
  ['heat', heatOn, [8, 8, 8], 3, { elementType: 'Q2/dPc1' }],
  ['Stokes', stokesOn, [48, 48], 4, {}],
  ['Stokes', stokesOn, [48, 48], 4, { coefficient: 'firm' }],
  ['Stokes', stokesOn, [24, 24], 4, { elementType: 'Q2/dPc1', coefficient: 'lid' }],
  ['Stokes', stokesOn, [16, 16, 16], 2, { coefficient: 'firm' }],
])('iterations barely grow for %s, from %2$j cells', (_name, make, res, factor, model) => {
  const [coarse, fine] = [1, factor].map(
    (times) => solved(make, { ...model, res: res.map((cells) => times * cells) }, 'multigrid').report.linearIterations,
  )
  expect(fine).toBeLessThanOrEqual(1.35 * coarse + 2)
})

describe("method 'auto'", () => {
  test.each([
    [stokesOn, [64, 64], 'direct'],
    [stokesOn, [24, 24, 24], 'multigrid'],
    [heatOn, [32, 32], 'direct'],
    [heatOn, [40, 40, 40], 'multigrid'],
  ])('takes the faster one (%#)', (make, res, method) =>
    expect(solved(make, { res }, 'auto').report.method).toBe(method),
  )

  test('turns to the direct solver where multigrid stalls', () => {
    const [multigrid, auto] = ['multigrid', 'auto'].map((method) => {
      // Cells a thousand times as wide as they are high.
      const { velocity, pressure } = flowOn(box(3, 22, { maxCoord: [1, 1e-3, 1] }))
      const bodyForce = fn.expr`[x > 0.4 && z < 0.6, x, 0]`
      return new Solver(new Stokes({ velocity, pressure, viscosity: 1, bodyForce, conditions: noSlip(velocity) }), {
        method,
      })
    })
    expect(() => multigrid.solve()).toThrow(/did not converge.* try method: 'auto'/)
    expect(auto.solve()).toMatchObject({ method: 'direct', converged: true })
  })

  test('factors a matrix once it has served long enough to pay for that', () => {
    const { system } = heatOn({ res: [28, 28, 28] })
    const solver = new Solver(system)
    const methods = Array.from({ length: 40 }, (_, step) => {
      system.heating = fn.expr`sin(${step} * x)`
      return solver.solve().method
    })
    expect(methods.join(' ')).toMatch(/^(multigrid )+direct( direct)*$/)
  })
})

describe('a solve that follows another', () => {
  function drifting(res, method) {
    const { system, fields } = stokesOn({ res })
    const drift = new Constant(0)
    system.viscosity = fn.expr`exp(2 * y + ${drift} * sin(9 * x))`
    const solver = new Solver(system, { method })
    const first = solver.solve()
    return { first, fields, after: (value) => ((drift.value = value), solver.solve()) }
  }

  test('starts from its result', () => {
    const { first, after } = drifting([14, 14, 14], 'multigrid')
    expect(after(1e-4).linearIterations).toBeLessThan(0.6 * first.linearIterations)
  })

  test('keeps the factor while the viscosity is close to its own, and is as exact', () => {
    const [kept, fresh] = [0, 1].map(() => drifting([12, 12, 12], 'direct'))
    expect(kept.after(0.01).factorReused).toBe(true)
    expect(fresh.after(3).factorReused).toBe(false)
    expect(fresh.after(0.01).factorReused).toBe(false)
    expectClose(kept.fields[0].data, fresh.fields[0].data, 1e-9)
  })

  test.each([NaN, Infinity, 1e200])('is not misled by a guess of %d', (guess) => {
    const { fields, after } = drifting([20, 20], 'multigrid')
    const expected = fields[0].data.slice()
    fields[0].data[2 * (10 * 21 + 10)] = guess
    after(0)
    expectClose(fields[0].data, expected, 1e-12)
  })
})
