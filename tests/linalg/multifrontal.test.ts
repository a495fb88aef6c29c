import { describe, expect, test } from 'vitest'
import { Arena } from '../../engine/compute/heap'
import { estimateFactor } from '../../engine/linalg/dissection'
import { Lattice, storedCells } from '../../engine/linalg/lattice'
import { Multifrontal } from '../../engine/linalg/multifrontal'
import { expectClose, randomNumbers } from '../support/models'

const arena = new Arena()

function latticeOf({ cellRes, order = 1, components = 1, periodic = [], heldShare = 0 }, random = randomNumbers()) {
  const layout = { cellRes, order, components, periodic: cellRes.map((_, axis) => periodic.includes(axis)) }
  const length = cellRes.reduce((count, cells) => count * (order * cells + 1), components)
  return new Lattice(
    arena,
    layout,
    [...Array(length).keys()].filter(() => random() < heldShare),
  )
}

function sumOf(lattice, matrices) {
  const { size, stride } = lattice
  const stored = arena.floats(matrices.length * stride * stride)
  for (const [cell, matrix] of matrices.entries()) {
    for (let i = 0; i < size; i++) stored.set(matrix.subarray(i * size, (i + 1) * size), (cell * stride + i) * stride)
  }
  return storedCells(arena, lattice, stored)
}

/** With a dominant diagonal. */
function randomMatrix(size, random, kind) {
  const matrix = new Float64Array(size * size)
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) matrix[i * size + j] = matrix[j * size + i] = i === j ? size : random() - 0.5
  }
  return kind === 'lu' ? matrix.map((entry) => entry + random() - 0.5) : matrix
}

describe.each(['cholesky', 'lu'])('%s', (kind) => {
  test.each([
    { cellRes: [1, 1] },
    { cellRes: [37, 23], components: 2, heldShare: 0.1 },
    { cellRes: [200, 1], order: 2 },
    { cellRes: [13, 9], order: 2, components: 2, periodic: [0] },
    { cellRes: [1, 40], components: 2, periodic: [0, 1] },
    { cellRes: [2, 33], periodic: [0], heldShare: 0.7 },
    { cellRes: [15, 14, 13], components: 3, heldShare: 0.02 },
    { cellRes: [3, 4, 5], order: 2, components: 3, periodic: [0, 2] },
    { cellRes: [6, 6], heldShare: 1 },
  ])('inverts a sum of random cell matrices on %j', (layout) => {
    const random = randomNumbers()
    const lattice = latticeOf(layout, random)
    const { size } = lattice
    const matrices = Array.from({ length: lattice.cellCount }, () => randomMatrix(size, random, kind))
    const expected = arena.copyFloats(Array.from({ length: lattice.length }, random))
    lattice.spread(expected)
    const rhs = arena.floats(expected.length)
    for (const [cell, matrix] of matrices.entries()) {
      const numbers = Array.from(lattice.offsets, (offset) => lattice.numbers[lattice.firsts[cell] + offset])
      matrix.forEach((entry, at) => {
        const [row, column] = [numbers[Math.floor(at / size)], numbers[at % size]]
        if (row >= 0 && column >= 0) rhs[row] += entry * expected[column]
      })
    }
    const factors = new Multifrontal(arena, lattice, { unsymmetric: kind === 'lu' })
    expect(factors.factor(sumOf(lattice, matrices))).toBe(true)
    factors.solveNodal(rhs, rhs)
    expectClose(rhs, expected, 1e-13)
  })

  test.each([-1, NaN])('says so where the diagonal holds %d', (entry) => {
    const lattice = latticeOf({ cellRes: [9, 9] })
    const diagonals = Array.from({ length: 81 }, (_, cell) =>
      new Float64Array(16).map((_, at) => (at % 5 ? 0 : cell === 40 ? 9 * entry : 1)),
    )
    expect(new Multifrontal(arena, lattice, { unsymmetric: kind === 'lu' }).factor(sumOf(lattice, diagonals))).toBe(
      false,
    )
  })

  test.each([
    { cellRes: [150, 97], components: 2 },
    { cellRes: [64, 64], order: 2, periodic: [0] },
    { cellRes: [20, 17, 12], components: 3, periodic: [2] },
  ])('the memory estimate bounds the factor closely on %j', (layout) => {
    const lattice = latticeOf(layout)
    const ratio = estimateFactor(lattice).bytes / new Multifrontal(arena, lattice).bytes
    expect(ratio).toBeGreaterThan(1)
    expect(ratio).toBeLessThan(2.5)
  })
})
