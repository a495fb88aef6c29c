import { describe, expect, test } from 'vitest'
import { lagrangeBasis, tabulate } from '../../engine/fem/basis'
import { ELEMENTS } from '../../engine/fem/elements'
import { evenlySpaced, gaussLine } from '../../engine/fem/quadrature'
import { EVERY_ELEMENT, expectClose } from '../support/models'

const BASES = EVERY_ELEMENT.flatMap(({ elementType, dim }) => {
  const { order, pressureBasis } = ELEMENTS[elementType]
  return [
    { name: `${elementType} mesh`, dim, basis: lagrangeBasis(Array(dim).fill(evenlySpaced(order + 1))) },
    { name: `${elementType} submesh`, dim, basis: pressureBasis(dim) },
  ]
})

describe.each(BASES)('$name in $dim dimensions', ({ dim, basis }) => {
  const point = [0.3, -0.7, 0.1].slice(0, dim)
  const at = (local) => tabulate(basis, { count: 1, points: Float64Array.from(local), weights: [1] })

  test('each function is 1 at its node and 0 at the others', () => {
    const { values } = tabulate(basis, basis.nodes)
    expectClose(
      values,
      values.map((_, entry) => Number(entry % (basis.size + 1) === 0)),
      1e-14,
    )
  })

  test('the functions sum to 1', () => {
    expect(at(point).values.reduce((a, b) => a + b)).toBeCloseTo(1, 14)
  })

  test('the slopes are the derivatives of the values', () => {
    for (let axis = 0; axis < dim; axis++) {
      const [before, after] = [-0.1, 0.1].map((step) => at(point.map((x, i) => (i === axis ? x + step : x))).values)
      const slopes = at(point).slopes.filter((_, entry) => entry % dim === axis)
      expectClose(
        slopes,
        after.map((value, i) => (value - before[i]) / 0.2),
        1e-13,
      )
    }
  })
})

test.each([1, 2, 3, 4, 7, 10])('%d Gauss points integrate every power below twice that', (n) => {
  const { points, weights } = gaussLine(n)
  for (let power = 0; power < 2 * n; power++) {
    const sum = points.reduce((total, x, i) => total + weights[i] * x ** power, 0)
    expect(sum).toBeCloseTo(power % 2 ? 0 : 2 / (power + 1), 14)
  }
})
