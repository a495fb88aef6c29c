// Small random problems, against matrices that are assembled here from the weak forms and solved densely.
import { CartesianMesh, DirichletCondition, fn, Solver, SteadyStateHeat, Stokes } from 'diapir'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectClose, flowOn, randomNumbers } from '../support/models'
import { check } from './check'

const METHODS = ['auto', 'multigrid']

const problem = fc.record({
  elementRes: fc.oneof(
    fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 2, maxLength: 2 }),
    fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 3, maxLength: 3 }),
  ),
  /** Powers of ten: the units of length and of the coefficient, and the coefficient's range. */
  length: fc.integer({ min: -3, max: 6 }),
  level: fc.integer({ min: -6, max: 21 }),
  contrast: fc.integer({ min: 0, max: 4 }),
  seed: fc.integer({ min: 1000, max: 1e9 }),
})

function setUp({ elementRes, length, level, contrast, seed }) {
  const random = randomNumbers(seed)
  const maxCoord = elementRes.map((cells) => cells * (0.5 + random()) * 10 ** length)
  const mesh = new CartesianMesh({ elementRes, maxCoord })
  const coefficient = mesh.subMesh.addVariable(1)
  coefficient.data.forEach((_, cell) => (coefficient.data[cell] = 10 ** (level + contrast * random())))
  return { mesh, coefficient, random, points: [...gaussPoints(elementRes, maxCoord)] }
}

/** Each with its cell, weight and position, and the node, value and gradient of each bilinear shape function. */
function* gaussPoints(elementRes, maxCoord) {
  const h = maxCoord.map((end, axis) => end / elementRes[axis])
  const product = (factors) => factors.reduce((a, b) => a * b, 1)
  const corners = Array.from({ length: 2 ** h.length }, (_, corner) => h.map((_, axis) => (corner >> axis) & 1))
  for (let cell = 0; cell < product(elementRes); cell++) {
    const place = elementRes.map((cells, axis) => Math.floor(cell / product(elementRes.slice(0, axis))) % cells)
    for (const sides of corners) {
      const local = sides.map((side) => 0.5 + (side - 0.5) / Math.sqrt(3))
      const shapes = corners.map((corner) => {
        const lines = corner.map((side, axis) => (side ? local[axis] : 1 - local[axis]))
        return {
          node: corner.reduceRight((node, side, axis) => node * (elementRes[axis] + 1) + place[axis] + side, 0),
          value: product(lines),
          gradient: corner.map((side, axis) => product(lines.with(axis, (2 * side - 1) / h[axis]))),
        }
      })
      yield {
        cell,
        weight: product(h) / corners.length,
        position: h.map((size, axis) => size * (place[axis] + local[axis])),
        shapes,
      }
    }
  }
}

/** Rows end in their right-hand side. */
const emptySystem = (size) => Array.from({ length: size }, () => new Float64Array(size + 1))

/** Gauss-Jordan elimination, with rows scaled and exchanged. */
function solveDensely(rows, held: Map<number, number>) {
  const size = rows.length
  for (const [row, value] of held) Object.assign(rows[row].fill(0), { [row]: 1, [size]: value })
  rows = rows.map((row) => {
    const largest = Math.max(...row.subarray(0, size).map(Math.abs))
    return row.map((entry) => entry / largest)
  })
  for (let k = 0; k < size; k++) {
    for (let i = k + 1; i < size; i++)
      if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) [rows[i], rows[k]] = [rows[k], rows[i]]
    for (const row of rows) {
      const factor = row === rows[k] ? 0 : row[k] / rows[k][k]
      for (let j = k; factor !== 0 && j <= size; j++) row[j] -= factor * rows[k][j]
    }
  }
  return rows.map((row, k) => row[size] / row[k])
}

function solve(system, method) {
  const report = new Solver(system, { method }).solve()
  if (method !== 'auto') expect(report.method).toBe(method)
}

const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0)

test.each(METHODS)('steady heat, with any nodes held at any values: %s', (method) => {
  check(60, problem, (drawn) => {
    const { mesh, coefficient, random, points } = setUp(drawn)
    const temperature = mesh.addVariable(1)
    const nodes = mesh.nodesWhere(() => random() < 0.2).add(Math.floor(random() * mesh.nodeCount))
    for (const node of nodes) temperature.data[node] = random()
    const held = new Map(Array.from(nodes, (node) => [node, temperature.data[node]]))
    const slope = 10 ** (drawn.level - 3 * drawn.length)

    const rows = emptySystem(mesh.nodeCount)
    for (const { cell, weight, position, shapes } of points) {
      for (const a of shapes) {
        rows[a.node][rows.length] += weight * a.value * slope * position[0]
        for (const b of shapes) rows[a.node][b.node] += weight * coefficient.data[cell] * dot(a.gradient, b.gradient)
      }
    }
    const conditions = new DirichletCondition(temperature, nodes)
    const heating = fn.coord().at(0).mul(slope)
    solve(new SteadyStateHeat({ temperature, diffusivity: coefficient, heating, conditions }), method)
    expectClose(temperature.data, solveDensely(rows, held), 1e-7)
  })
})

test.each(METHODS)('Stokes flow over a moving floor, with any components held on the left: %s', (method) => {
  check(60, problem, fc.array(fc.boolean(), { minLength: 3 }), (drawn, heldOnLeft) => {
    const { mesh, coefficient, random, points } = setUp(drawn)
    const { velocity, pressure } = flowOn(mesh)
    const { dim } = mesh
    const sets = Array.from({ length: dim }, (_, axis) => mesh.walls('bottom', ...(heldOnLeft[axis] ? ['left'] : [])))
    const held = new Map(sets.flatMap((set, axis) => Array.from(set, (node) => [dim * node + axis, random() - 0.5])))
    for (const [index, value] of held) velocity.data[index] = value
    const force = sets.map(() => (random() - 0.5) * 10 ** (drawn.level - 2 * drawn.length))

    // The dense system's unknown is the pressure in this unit, so that its columns are alike in size.
    const unit = 10 ** (drawn.level - drawn.length)
    const speeds = velocity.data.length
    const rows = emptySystem(speeds + pressure.data.length)
    for (const { cell, weight, shapes } of points) {
      for (const [a, i] of shapes.flatMap((shape) => sets.map((_, axis) => [shape, axis]))) {
        const row = rows[dim * a.node + i]
        row[rows.length] += weight * a.value * force[i]
        row[speeds + cell] -= weight * a.gradient[i] * unit
        rows[speeds + cell][dim * a.node + i] += weight * a.gradient[i]
        for (const b of shapes) {
          row[dim * b.node + i] += weight * coefficient.data[cell] * dot(a.gradient, b.gradient)
          for (let j = 0; j < dim; j++)
            row[dim * b.node + j] += weight * coefficient.data[cell] * a.gradient[j] * b.gradient[i]
        }
      }
    }
    const conditions = new DirichletCondition(velocity, sets)
    solve(new Stokes({ velocity, pressure, viscosity: coefficient, bodyForce: force, conditions }), method)
    const expected = solveDensely(rows, held)
    expectClose(velocity.data, expected.slice(0, speeds), 1e-6)
    expectClose(
      pressure.data,
      expected.slice(speeds).map((value) => value * unit),
      1e-6,
    )
  })
})
