import {
  AdvectionDiffusion,
  CartesianMesh,
  DirichletCondition,
  fn,
  Integral,
  maximum,
  minimum,
  NeumannCondition,
  Solver,
} from 'diapir'
import { describe, expect, onTestFinished, test } from 'vitest'
import { warnings } from '../../engine/support/channel'
import { box, expectClose, l2Error, WALLS, warp } from '../support/models'

const METHODS = ['SUPG', 'SLCN']

function transport(mesh, { initial = 0, flow = 0, held, ...options }) {
  const [phi, velocity] = [mesh.addVariable(1, 'phi'), mesh.addVariable(mesh.dim)]
  phi.set(initial)
  velocity.set(flow)
  const conditions = held ? [new DirichletCondition(phi, mesh.walls(...held))] : []
  const given = Object.entries(options).map(([name, value]) => [name, typeof value === 'function' ? value(phi) : value])
  const system = new AdvectionDiffusion({ phi, velocity, diffusivity: 0, conditions, ...Object.fromEntries(given) })
  const run = (duration, steps = Math.ceil(duration / system.maxDt())) => {
    for (let step = 0; step < steps; step++) system.integrate(duration / steps)
    return phi
  }
  return { phi, velocity, system, run }
}

function heardWarnings() {
  const heard = []
  onTestFinished(warnings.listen((message) => heard.push(message)))
  return heard
}

describe.each(METHODS)('%s', (method) => {
  test.each([
    ['Q1/dQ0', 2, 24, false],
    ['Q1/dQ0', 2, 24, true],
    ['Q2/dPc1', 2, 12, false],
    ['Q2/dPc1', 2, 12, true],
    ['Q1/dQ0', 3, 10, false],
    ['Q2/dQ1', 3, 4, true],
  ])(
    'a wave drifts and decays to second order or better, on periodic %s in %dD from %d cells; deformed: %s',
    (elementType, dim, res, deformed) => {
      const flow = [1, -0.5, 0.25].slice(0, dim)
      const wave = (time) =>
        fn.expr`exp(${-0.01 * 4 * dim * time} * pi^2) * sin(2 * pi * dot(coord() - ${flow} * ${time}, ${flow.map(() => 1)}))`
      const [coarse, fine] = [res, 2 * res].map((cells) => {
        const mesh = box(dim, cells, { elementType, periodic: flow.map(() => true) })
        if (deformed) warp(mesh, 0.03)
        return l2Error(transport(mesh, { initial: wave(0), flow, diffusivity: 0.01, method }).run(0.2), wave(0.2), mesh)
      })
      expect(fine).toBeLessThan(0.02)
      expect(Math.log2(coarse / fine)).toBeGreaterThan(1.85)
    },
  )

  test('is second order in time, in a swirl, with coefficients that read phi', () => {
    const mesh = box(2, 16, { elementType: 'Q2/dPc1' })
    const [a, b, c] = [4, 8, 16].map(
      (steps) =>
        transport(mesh, {
          initial: fn.expr`1 + cos(pi * x) / 2`,
          flow: fn.expr`[sin(pi * x) * cos(pi * y), -cos(pi * x) * sin(pi * y)]`,
          diffusivity: (phi) => phi.mul(0.05),
          source: (phi) => phi.pow(2).neg(),
          method,
        }).run(0.4, steps).data,
    )
    const apart = (u, v) => Math.hypot(...u.map((value, i) => value - v[i]))
    expect(Math.abs(Math.log2(apart(a, b) / apart(b, c)) - 2)).toBeLessThan(0.15)
  })

  test.each([2, 3])('in %dD, what flows in through each wall and is made inside is all stored', (dim) => {
    const mesh = warp(box(dim, 4))
    for (const wall of WALLS.slice(0, 2 * dim)) {
      const conditions = (phi) => new NeumannCondition(phi, mesh.walls(wall), 3)
      const { system, run } = transport(mesh, { diffusivity: fn.expr`1 + x`, source: 2, conditions, method })
      expectClose(new Integral(run(0.5, 3), mesh).evaluate(), [2.5], 1e-8)
      expectClose([system.boundaryFlux(mesh.walls(wall))], [3])
    }
  })

  test('the flux through a held wall is what the domain gains', () => {
    const mesh = box(2, 6, { elementType: 'Q2/dPc1' })
    const { phi, system } = transport(mesh, { initial: fn.expr`y^4`, diffusivity: 2, held: ['top'], method })
    const [before] = new Integral(phi, mesh).evaluate()
    system.integrate(0.01)
    expectClose([system.boundaryFlux(mesh.walls('top')) * 0.01], [new Integral(phi, mesh).evaluate()[0] - before], 1e-8)
  })

  test('a half-space cools as the error function says, in SI units, on steps of maxDt', () => {
    const mesh = new CartesianMesh({ elementRes: [2, 100], minCoord: [0, -4e5], maxCoord: [1e5, 0] })
    const age = 3.15e13
    const profile = (time) => fn.expr`1300 * erf(-y / (2 * sqrt(1e-6 * ${time})))`
    const phi = transport(mesh, { initial: profile(10 * age), diffusivity: 1e-6, held: ['top'], method }).run(90 * age)
    expect(maximum(fn.abs(phi.sub(profile(100 * age))), mesh)).toBeLessThan(13)
  })

  test('a hill goes once round in a rotation', () => {
    const heard = heardWarnings()
    const mesh = box(2, 32, { elementType: 'Q2/dPc1', minCoord: [-1, -1] })
    const initial = fn.expr`exp(-((x - 0.4)^2 + y^2) / 0.04)`
    const phi = transport(mesh, { initial, flow: fn.expr`[-y, x]`, held: WALLS.slice(0, 4), method }).run(
      2 * Math.PI,
      200,
    )
    expect(maximum(fn.abs(phi.sub(initial)), mesh)).toBeLessThan(0.05)
    expect(heard).toEqual([])
  })

  test('a uniform field stays exactly so, and maxDt is finite at rest', () => {
    const { phi, system, velocity } = transport(warp(box(2, 5)), { initial: 273.15, flow: fn.expr`[y, x^2]`, method })
    system.integrate(1)
    velocity.set(0)
    system.integrate(system.maxDt())
    expect(new Set(phi.data)).toEqual(new Set([273.15]))
  })
})

describe('the default method', () => {
  test.each(['Q1/dQ0', 'Q2/dPc1'])(
    'reaches the steady state in a few huge steps, without ringing, on %s',
    (elementType) => {
      const mesh = box(2, 48, { elementType })
      const { run, system } = transport(mesh, {
        initial: fn.expr`x == 1`,
        flow: [10, 0],
        diffusivity: 1,
        held: ['left', 'right'],
      })
      const phi = run(3e3, 3)
      expect(l2Error(phi, fn.expr`(exp(10 * x) - 1) / (exp(10) - 1)`, mesh)).toBeLessThan(
        elementType === 'Q1/dQ0' ? 1e-3 : 2e-5,
      )
      expectClose([system.boundaryFlux(mesh.walls('right'))], [10], 1e-3)
    },
  )

  test('keeps a boundary layer that the mesh cannot resolve from spreading upstream', () => {
    const mesh = box(2, 20)
    const phi = transport(mesh, {
      initial: fn.expr`x == 1`,
      flow: [1, 0],
      diffusivity: 1e-6,
      held: ['left', 'right'],
    }).run(3)
    expect(maximum(fn.abs(phi).mul(fn.expr`x < 0.96`), mesh)).toBeLessThan(1e-3)
  })

  test('warns once where a front overshoots, and not where the script or a source widens the range', () => {
    const heard = heardWarnings()
    const mesh = box(2, 20, { periodic: [true, false] })
    const { phi, system, run } = transport(mesh, { initial: fn.expr`sin(2 * pi * x)`, flow: [1, 0] })
    run(0.1)
    phi.set(phi.mul(2))
    run(0.1)
    system.source = 30
    run(0.1)
    system.source = 0
    run(0.1)
    expect(heard).toEqual([])
    const front = transport(mesh, { initial: fn.expr`abs(x - 0.5) < 0.2`, flow: [1, 0] }).run(0.5, 5)
    expect(minimum(front, mesh)).toBeLessThan(-0.05)
    expect(heard).toEqual([expect.stringMatching(/'phi' runs from .* should stay within 0 to 1/)])
  })
})

test('mistakes are named, and change nothing', () => {
  const { phi, velocity, system } = transport(box(2, 4), { initial: fn.expr`1 + x`, flow: [1, 0] })
  const before = phi.data.slice()
  for (const dt of [-1, NaN, Infinity, '1'])
    expect(() => system.integrate(dt)).toThrow(/time step must be a finite number/)
  system.source = phi.mul(-1e4)
  expect(() => system.integrate(1)).toThrow(/source reads phi.*shorter step/)
  system.diffusivity = -1
  expect(() => system.integrate(1)).toThrow(/diffusivity is -1/)
  velocity.data[0] = NaN
  expect(() => system.maxDt()).toThrow(/is NaN at \(0, 0\)/)
  expect(() => new Solver(system)).toThrow(/heat, Darcy or Stokes system, but is an AdvectionDiffusion/)
  expect(() => transport(box(2, 2), { method: 'supg' })).toThrow(/Did you mean 'SUPG'/)
  expect(phi.data).toEqual(before)
})

test('maxDt resolves the cooling of a wide plate, and a source that reads phi', () => {
  const mesh = new CartesianMesh({ elementRes: [20, 16], maxCoord: [40, 1] })
  const plate = transport(mesh, { initial: fn.expr`sin(pi * y)`, diffusivity: 1, held: ['top', 'bottom'] })
  expectClose(plate.run(0.1).evaluate([9, 0.5]), [Math.exp(-0.1 * Math.PI ** 2)], 5e-3)
  const decay = transport(box(2, 2), { initial: 3, source: (phi) => phi.mul(-50) })
  expectClose(decay.run(0.02).evaluate([0, 0]), [3 / Math.E], 5e-3)
})
