import { Random } from 'diapir'
import { expect, test } from 'vitest'

const draws = (draw: () => number, length = 100_000) => Array.from({ length }, draw)
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length

test('a seed repeats its numbers, and its neighbour shares none', () => {
  const [first, again, other] = [5, 5, 6]
    .map((seed) => new Random(seed))
    .map((random) => draws(() => random.uniform(), 99))
  expect(again).toEqual(first)
  expect(new Set([...first, ...other]).size).toBe(198)
})

// Each bound is five standard errors.
test('uniform numbers fill their range evenly, and each is independent of the last', () => {
  const random = new Random()
  const values = draws(() => random.uniform(-1, 1))
  expect(values.every((value) => value >= -1 && value < 1)).toBe(true)
  for (let bin = 0; bin < 10; bin++) {
    expect(Math.abs(mean(values.map((value) => Number(Math.floor(5 * value + 5) === bin))) - 0.1)).toBeLessThan(0.0048)
  }
  expect(Math.abs(mean(values.slice(1).map((value, at) => value * values[at])))).toBeLessThan(0.0053)
})

test('normal numbers have the moments of a Gaussian', () => {
  const random = new Random(1)
  const scores = draws(() => (random.normal(3, 2) - 3) / 2)
  expect(Math.abs(mean(scores))).toBeLessThan(0.016)
  expect(Math.abs(mean(scores.map((score) => score ** 2)) - 1)).toBeLessThan(0.023)
  expect(Math.abs(mean(scores.map((score) => score ** 4)) - 3)).toBeLessThan(0.155)
})

test('wrong arguments are refused', () => {
  expect(() => new Random(0.5)).toThrow('The seed must be a whole number')
  expect(() => new Random().uniform(2, 1)).toThrow('max must be a finite number of at least 2')
  expect(() => new Random().normal(0, -1)).toThrow('deviation must be zero or positive')
})
