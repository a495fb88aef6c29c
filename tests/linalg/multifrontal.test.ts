import { describe, expect, test } from 'vitest'
import { Equations } from '../../engine/conditions/equations'
import { Grid } from '../../engine/fem/grid'
import { Multifrontal } from '../../engine/linalg/multifrontal'
import { estimateFactorBytes } from '../../engine/linalg/dissection'
import { analyse } from '../../engine/linalg/fronts'
import { panelBytes } from '../../engine/linalg/kernels'
import { expectClose, randomNumbers } from '../support/models'

function equationsOf({ cellRes, order = 1, components = 1, periodic = [], heldShare = 0 }, random = randomNumbers()) {
  const [min, max] = [0, 1].map((end) => cellRes.map(() => end))
  const grid = new Grid({ cellRes, order, min, max, periodic: cellRes.map((_, axis) => periodic.includes(axis)) })
  const held = Array.from({ length: components }, () =>
    [...Array(grid.nodeCount).keys()].filter(() => random() < heldShare),
  )
  return new Equations(grid, held)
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
    const equations = equationsOf(layout, random)
    const size = equations.offsets.length
    const matrices = Array.from({ length: equations.grid.cellCount }, () => randomMatrix(size, random, kind))
    const expected = Float64Array.from({ length: equations.equationCount }, random)
    const rhs = new Float64Array(expected.length)
    const numbers = new Int32Array(size)
    for (const [cell, matrix] of matrices.entries()) {
      equations.cellEquations(cell, numbers)
      matrix.forEach((entry, at) => {
        const [row, column] = [numbers[Math.floor(at / size)], numbers[at % size]]
        if (row >= 0 && column >= 0) rhs[row] += entry * expected[column]
      })
    }
    const factors = new Multifrontal(equations, kind)
    expect(factors.factor((cell, matrix) => matrix.set(matrices[cell]))).toBe(true)
    factors.solve(rhs, rhs)
    expectClose(rhs, expected, 1e-13)
  })

  test.each([-1, NaN])('says so where the diagonal holds %d', (entry) => {
    const factors = new Multifrontal(equationsOf({ cellRes: [9, 9] }), kind)
    const diagonal = (cell, matrix) =>
      matrix.forEach((_, at) => (matrix[at] = at % 5 ? 0 : cell === 40 ? 9 * entry : 1))
    expect(factors.factor(diagonal)).toBe(false)
  })

  test.each([
    { cellRes: [150, 97], components: 2 },
    { cellRes: [64, 64], order: 2, periodic: [0] },
    { cellRes: [20, 17, 12], components: 3, periodic: [2] },
  ])('the memory estimate bounds the factor closely on %j', (layout) => {
    const equations = equationsOf(layout)
    const factor = analyse(equations).fronts.reduce(
      (sum, { pivots, border }) => sum + panelBytes(pivots, border.length),
      0,
    )
    expect(estimateFactorBytes(equations) / factor).toBeGreaterThan(1)
    expect(estimateFactorBytes(equations) / factor).toBeLessThan(2)
  })
})
