import { expect, test } from 'vitest'
import { formatQuantity, formatRange, scaleBetween } from '../../engine/picture/ticks'

test.each([
  [0, 1, '0.0 0.2 0.4 0.6 0.8 1.0', ''],
  [273, 373, '280 300 320 340 360', ''],
  [-0.31, 0.3, '−0.2 0.0 0.2', ''],
  [-660e3, 0, '−600 −400 −200 0', '×10³'],
  [1e21, 5e21, '1 2 3 4 5', '×10²¹'],
  [0, 3e-10, '0 100 200 300', '×10⁻¹²'],
  [6371000, 6371010, '0 2 4 6 8 10', '+ 6371000'],
  [1600, 1600.004, '0 1 2 3 4', '×10⁻³ + 1600'],
])('ticks from %d to %d', (low, high, labels, note) => {
  const scale = scaleBetween(low, high, 5)
  expect([scale.ticks.map(({ label }) => label).join(' '), scale.note]).toEqual([labels, note])
})

test('at any magnitude and offset, a label read with its note gives the value at its tick', () => {
  const read = (text) =>
    Number(text.normalize('NFKC').replaceAll('−', '-').replace('×10', 'e').replace(/^e/, '1e').replace(' ', ''))
  for (let exponent = -30; exponent <= 30; exponent++) {
    for (const start of [-7.3e8, -0.4, 0, 2.5, 1234.5, 9.87654e6]) {
      const [low, span] = [start * 10 ** exponent, 1.7 * 10 ** exponent]
      const { ticks, note } = scaleBetween(low, low + span, 5)
      const [, factor = '1', offset = '0'] = /^(×\S+)? ?([+−] .*)?$/.exec(note)
      expect(ticks.length).toBeGreaterThan(2)
      for (const { label, fraction } of ticks) {
        expect((read(label) * read(factor) + read(offset) - low) / span).toBeCloseTo(fraction, 5)
      }
    }
  }
})

test('the shortest axis still has two ticks', () => {
  expect(scaleBetween(0.1, 2.2, 1).ticks.map(({ label }) => label)).toEqual(['1', '2'])
})

test('a range within rounding error has no ticks', () => {
  expect(scaleBetween(1e21, 1e21 * (1 + 1e-15), 5).ticks).toEqual([])
  expect(scaleBetween(0, 0, 5).ticks).toEqual([])
})

test('quantities are typeset, and the ends of a range differ', () => {
  expect([0, -2.5e21, 1234.56, 1e-10].map((value) => formatQuantity(value))).toEqual([
    '0',
    '−2.5×10²¹',
    '1235',
    '1×10⁻¹⁰',
  ])
  expect(formatRange(1600, 1600.004)).toEqual(['1600', '1600.004'])
})
