import { fn, Integral, maximum, minimum, Swarm } from 'diapir'
import { describe, expect, test } from 'vitest'
import { box, expectClose, randomNumbers, warp } from '../support/models'

function populated(mesh, options = { particlesPerCell: 9 }, swarmOptions = {}) {
  const swarm = new Swarm(mesh, swarmOptions)
  swarm.populate(options)
  return swarm
}

const mean = (values) => values.reduce((a, b) => a + b) / values.length

describe('layouts', () => {
  test.each([2, 3].flatMap((dim) => ['spaceFilling', 'gauss', 'random'].map((layout) => ({ dim, layout }))))(
    '$layout in $dim dimensions puts as many in each cell, evenly',
    ({ dim, layout }) => {
      const mesh = box(dim, 6)
      const swarm = populated(mesh, { particlesPerCell: 64, layout })
      const cell = mesh.subMesh.addVariable(1)
      cell.data.forEach((_, index) => (cell.data[index] = index))
      expect([...cell.evaluateAt(swarm)]).toEqual(
        Array.from({ length: 64 * 6 ** dim }, (_, index) => Math.floor(index / 64)),
      )
      const inLowerHalves = fn.expr`sin(12 * pi * x) > 0 && sin(12 * pi * y) > 0`.evaluateAt(swarm)
      expect(Math.abs(mean(inLowerHalves) - 0.25)).toBeLessThan(0.03)
    },
  )

  test('a seed decides the random one', () => {
    const [a, b, c] = [1, 1, 2].map(
      (seed) => populated(box(2, 2), { particlesPerCell: 3, layout: 'random', seed }).coords,
    )
    expect(a).toEqual(b)
    expect(a).not.toEqual(c)
  })

  test('mistakes are named', () => {
    expect(() => populated(box(2, 2), { particlesPerCell: 10, layout: 'gauss' })).toThrow(
      /square number .* such as 9, but got 10/,
    )
    expect(() => populated(box(2, 2), { particlesPerCell: 4, layout: 'Random' })).toThrow(/Did you mean 'random'/)
    expect(() => populated(box(2, 100), { particlesPerCell: 1e9 })).toThrow(/Lower particlesPerCell/)
  })
})

describe('a swarm variable', () => {
  test.each([
    ['a deformed square', () => warp(box(2, 5)), 300, 1],
    ['a periodic cube', () => box(3, 3, { periodic: [true, false, true] }), 200, 1],
    ['a square with all particles in one corner', () => box(2, 5), 100, 0.1],
    ['a square with one particle', () => box(2, 5), 1, 1],
  ])('has the value of the nearest particle, in %s', (_, makeMesh, count, spread) => {
    const mesh = makeMesh()
    const random = randomNumbers()
    const scatter = (length, size) =>
      Array.from({ length }, () => Array.from({ length: mesh.dim }, () => size * random()))
    const [particles, points] = [scatter(count, spread), scatter(400, 1)]
    const swarm = new Swarm(mesh)
    const number = swarm.addVariable('int', 1)
    swarm.addParticles(particles)
    number.data.set(particles.map((_, index) => index))
    const apart = (a, b) =>
      Math.hypot(...a.map((x, i) => (mesh.periodic[i] ? x - b[i] - Math.round(x - b[i]) : x - b[i])))
    const nearest = (point) =>
      particles.reduce((best, other, i) => (apart(other, point) < apart(particles[best], point) ? i : best), 0)
    expect([...number.evaluateAt(points)]).toEqual(points.map(nearest))
  })

  test('is set from any function, and works in any', () => {
    const mesh = warp(box(2, 4, { elementType: 'Q2/dPc1' }))
    const field = mesh.addVariable(1)
    field.set(fn.expr`2 * x + 3 * y`)
    const swarm = populated(mesh)
    const variable = swarm.addVariable('double', 3)
    variable.set([field, field.gradient])
    expectClose(variable.data, fn.expr`[2 * x + 3 * y, 2, 3]`.evaluateAt(swarm))
    variable.set(variable.at(1).add(1))
    expectClose(new Integral(variable, mesh).evaluate(), [3, 3, 3])
  })

  test('refuses what it cannot hold, and a swarm refuses a point outside; both stay as they were', () => {
    const swarm = new Swarm(box(2, 2))
    const material = swarm.addVariable('int', 1, 'material')
    expect(() => material.evaluate([0, 0])).toThrow(/no particles/)
    swarm.addParticles([
      [0.25, 0.5],
      [1, 1],
    ])
    material.set(4)
    expect(() => material.set(fn.expr`x`)).toThrow(/'material' holds whole numbers.* 0.25 at \(0.25, 0.5\)/)
    expect(() => material.set(1e10)).toThrow(/32 bits/)
    expect(() => material.set([1, 2])).toThrow(/1 component, but the value has 2/)
    expect(() =>
      swarm.addParticles([
        [0.1, 0.1],
        [0.5, 1.2],
      ]),
    ).toThrow(/point 1, at \(0.5, 1.2\), is outside the mesh/)
    expect(() => material.evaluate([2, 0])).toThrow(/outside the mesh/)
    expect(() => new Integral(material, box(2, 2))).toThrow(/another mesh/)
    expect(() => fn.map(material, { 0: 1 }).evaluateAt(swarm)).toThrow(/no entry for the key 4/)
    swarm.addParticles([[0, 0]])
    expect([...material.data]).toEqual([4, 4, 0])
  })
})

test('particles stay where they are when the mesh is deformed, or escape', () => {
  const mesh = box(2, 4)
  const free = populated(mesh, { particlesPerCell: 4 }, { particleEscape: true })
  const height = free.addVariable('double', 1)
  height.set(fn.expr`y`)
  const before = free.coords
  const position = warp(mesh).addVariable(2)
  position.set(fn.coord())
  expectClose(position.evaluateAt(free), before)
  const squash = () => mesh.deform(([x, y]) => [x, y / 2])
  squash()
  expect([free.escapedCount, free.particleCount]).toEqual([32, 32])
  expectClose(height.data, fn.expr`y`.evaluateAt(free))

  new Swarm(mesh).addParticles([[0.5, 0.4]])
  expect(squash).toThrow(/would leave 1 particle outside the mesh.*top wall.*particleEscape/)
  expect([free.particleCount, mesh.coord(24)]).toEqual([32, [1, 0.5]])
})

test('minimum and maximum', () => {
  const mesh = box(2, 2)
  const field = mesh.addVariable(1)
  field.data[4] = 1
  expect([minimum(field, mesh), maximum(field, mesh), minimum(field.gradient.at(0), mesh)]).toEqual([0, 1, -2])
  const swarm = new Swarm(mesh)
  expect(() => maximum(field, swarm)).toThrow(/no particles/)
  swarm.addParticles([
    [0.25, 0.5],
    [0.25, 0.25],
  ])
  expect([minimum(field, swarm), maximum(field, swarm)]).toEqual([0.25, 0.5])
  expect(maximum(fn.expr`sqrt(x - 0.5)`, mesh)).toBeNaN()
  expect(() => maximum(field.gradient, mesh)).toThrow(/fn.norm/)
})
