import { fn, PopulationControl, Swarm, SwarmAdvector } from 'diapir'
import { describe, expect, test } from 'vitest'
import { box, expectClose, warp } from '../support/models'

function carried(mesh, flow, { order, particles, particleEscape } = {}) {
  const velocity = mesh.addVariable(mesh.dim, 'v')
  velocity.set(flow)
  const swarm = new Swarm(mesh, { particleEscape })
  if (particles) swarm.addParticles(particles)
  else swarm.populate({ particlesPerCell: 12 })
  return { velocity, swarm, advector: new SwarmAdvector({ velocity, swarm, order }) }
}

function countsPerCell(swarm) {
  const cell = swarm.mesh.subMesh.addVariable(1)
  cell.data.forEach((_, index) => (cell.data[index] = index))
  const counts = Array(cell.data.length).fill(0)
  for (const index of cell.evaluateAt(swarm)) counts[index]++
  return counts
}

const MESHES = [
  ['a regular square', (options) => box(2, 6, options)],
  ['a deformed Q2 square', (options) => warp(box(2, 6, { elementType: 'Q2/dPc1', ...options }))],
  [
    'a deformed cube',
    (options) => warp(box(3, 4, { ...options, periodic: options?.periodic && [...options.periodic, false] })),
  ],
]

describe.each(MESHES)('in %s', (_, makeMesh) => {
  test.each([1, 2, 4])('a rotation has errors of order %d', (order) => {
    const [coarse, fine] = [40, 80].map((steps) => {
      const mesh = makeMesh()
      const start = [0.75, 0.5, 0.3].slice(0, mesh.dim)
      const { swarm, advector } = carried(mesh, [fn.expr`0.5 - y`, fn.expr`x - 0.5`, 0].slice(0, mesh.dim), {
        order,
        particles: [start],
      })
      for (let step = 0; step < steps; step++) advector.integrate(Math.PI / steps)
      return Math.hypot(...swarm.coord(0).map((x, i) => x - start.with(0, 0.25)[i]))
    })
    expect(Math.abs(Math.log2(coarse / fine) - order)).toBeLessThan(0.1)
  })

  test('particles go round periodic directions, more than once in a step too', () => {
    const mesh = makeMesh({ periodic: [true, true] })
    const { swarm, advector } = carried(mesh, [1, -2, 0].slice(0, mesh.dim), { order: 4 })
    const before = swarm.coords
    for (const dt of [0.3, 0.05, 1.25, 0.4]) advector.integrate(dt)
    expectClose(swarm.coords, before, 1e-9)
  })

  test.each([1, 2, 4])('closed walls lose no particle to steps of order %d that are far too long', (order) => {
    const mesh = makeMesh()
    const cell = [fn.expr`sin(pi * x) * cos(pi * y)`, fn.expr`-cos(pi * x) * sin(pi * y)`, 0].slice(0, mesh.dim)
    const { swarm, advector } = carried(mesh, cell, { order, particleEscape: true })
    for (let step = 0; step < 20; step++) advector.integrate(0.8)
    expect(swarm.escapedCount).toBe(0)
    expect(swarm.coords.every((x) => x > 0 && x < 1)).toBe(true)
  })

  test('an open wall removes and counts particles, and the rest keep their values', () => {
    const mesh = makeMesh()
    const { swarm, advector } = carried(mesh, [1, 0, 0].slice(0, mesh.dim), { particleEscape: true })
    const start = swarm.addVariable('double', 1)
    start.set(fn.expr`x`)
    const staying = start.data.filter((x) => x < 0.7)
    const leaving = swarm.particleCount - staying.length
    for (let step = 0; step < 3; step++) advector.integrate(0.1)
    expect(swarm.escapedCount).toBe(leaving)
    expect(start.data).toEqual(staying)
    expectClose(fn.expr`x - 0.3`.evaluateAt(swarm), staying)
  })
})

test('each stage of a step finds its point, also with a wall in between', () => {
  // A ring with a narrow cut along the x axis.
  const mesh = box(2, 24)
  mesh.deform(([x, y]) => [(1 + y) * Math.cos(6.27 * x), -(1 + y) * Math.sin(6.27 * x)])
  const { swarm, advector } = carried(mesh, fn.expr`[-y, x]`, { order: 2, particles: [[1.5, -0.01]] })
  advector.integrate(0.2)
  expectClose(swarm.coords, [0.98 * 1.5 + 0.2 * 0.01, 0.2 * 1.5 - 0.98 * 0.01])
})

test('a failed step moves nothing', () => {
  const { velocity, swarm, advector } = carried(box(2, 4), [0, -1])
  const before = swarm.coords
  expect(() => advector.integrate(0.25)).toThrow(/carry 48 particles outside the mesh.* bottom wall.*particleEscape/)
  for (const dt of [-1, NaN, Infinity, undefined])
    expect(() => advector.integrate(dt)).toThrow(/time step must be a finite number/)
  velocity.data[2] = NaN
  expect(() => advector.integrate(0)).toThrow(/'v' is NaN at \(0.25, 0\)/)
  expect(swarm.coords).toEqual(before)
})

test('maxDt is half the time to pass from node to node, and finite at rest', () => {
  expectClose([carried(box(2, 10, { maxCoord: [1, 0.1] }), [0, 2]).advector.maxDt()], [0.0025])
  expectClose([carried(box(3, 2, { elementType: 'Q2/dQ1' }), [0, 0, 1]).advector.maxDt()], [0.125])
  const { advector } = carried(box(2, 2), 0)
  expect(() => advector.integrate(advector.maxDt())).not.toThrow()
})

describe('population control', () => {
  test('refills inflow cells with the material beside them', () => {
    const { swarm, advector } = carried(box(2, 8), [1, 0], { particleEscape: true })
    const material = swarm.addVariable('int', 1)
    material.set(fn.expr`y > 0.5`)
    const control = new PopulationControl(swarm)
    for (let step = 0; step < 40; step++) {
      advector.integrate(advector.maxDt())
      control.repopulate()
      expect(Math.min(...countsPerCell(swarm))).toBeGreaterThanOrEqual(9)
    }
    expect(swarm.escapedCount).toBeGreaterThan(2 * swarm.particleCount * 0.75)
    const misplaced = fn.expr`abs(y - 0.5) * (${material} != (y > 0.5))`.evaluateAt(swarm)
    expect(Math.max(...misplaced)).toBeLessThan(1 / 8)
  })

  test.each([2, 3])('in %dD splits into empty cells and merges in crowded ones, and keeps a rare material', (dim) => {
    const { swarm, advector } = carried(box(dim, 4), fn.expr`0.1 - coord()`, { order: 4 })
    const control = new PopulationControl(swarm, { minPerCell: 5, maxPerCell: 20 })
    const material = swarm.addVariable('int', 1)
    material.data[7] = 1
    for (let step = 0; step < 4; step++) advector.integrate(1)
    expect(control.repopulate()).toEqual({ added: 5 * (4 ** dim - 1), removed: 12 * 4 ** dim - 20 })
    expect(countsPerCell(swarm)).toEqual([20, ...Array(4 ** dim - 1).fill(5)])
    expect(material.data).toContain(1)
    expect(control.repopulate()).toEqual({ added: 0, removed: 0 })
  })
})

test('particles that each have their own number merge all the same', () => {
  const { swarm } = carried(box(2, 2), 0)
  const label = swarm.addVariable('int', 1)
  label.data.forEach((_, index) => (label.data[index] = index))
  new PopulationControl(swarm, { maxPerCell: 5 }).repopulate()
  expect(countsPerCell(swarm)).toEqual([5, 5, 5, 5])
})
