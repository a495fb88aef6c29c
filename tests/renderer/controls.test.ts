import { expect, test } from 'vitest'
import { objection } from '../../engine/script/parameter'
import { sliderOf } from '../../renderer/parameters/slider'
import { csvOf } from '../../renderer/plots/curves'

test.each([
  { min: 1e3, max: 1e7, log: true },
  { min: 1e-15, max: 3e-15, log: true },
  { min: -0.3, max: 0.7 },
  { min: 0.5, max: 9.5, integer: true },
  { min: 1, max: 1000, integer: true, log: true },
  { min: 0, max: 10, step: 3 },
  { min: 1e20, max: 1e23 },
])('every stop of the slider for %j is a short, allowed value, in order, from end to end', (options) => {
  const parameter = { name: 'a', initial: 1, ...options }
  const slider = sliderOf(parameter)
  const values = Array.from({ length: slider.stops + 1 }, (_, stop) => slider.valueAt(stop))
  expect(values.filter((value) => objection(parameter, value) || Number(value.toPrecision(5)) !== value)).toEqual([])
  expect(values).toEqual([...values].sort((a, b) => a - b))
  expect([values[0], values.at(-1)]).toEqual(options.min === 0.5 ? [1, 9] : [options.min, options.max])
  for (const value of values) expect(slider.valueAt(slider.positionOf(value))).toBe(value)
})

const text = (curves) => new TextDecoder().decode(csvOf('time', curves)).split('\r\n')

test('CSV has every digit and every point, and names stay text', () => {
  const computed = { name: '=η, "a"', times: [0, 1, 1], values: [1 / 3, -2, NaN] }
  expect(text([computed, { name: 'b', times: [0.5, 1], values: [1e21, 4] }])).toEqual([
    'time,"\'=η, ""a""",b',
    '0,0.3333333333333333,',
    '0.5,,1e+21',
    '1,-2,4',
    '1,NaN,',
    '',
  ])
  expect(text([{ name: 'loop', times: [0, 2, 1], values: [5, 6, 7] }]).slice(1, 4)).toEqual(['0,5', '2,6', '1,7'])
})
