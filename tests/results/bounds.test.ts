import { expect, test } from 'vitest'
import { MAX_CURVES, Plots } from '../../engine/results/plots'
import { MAX_REELS, Reels } from '../../engine/results/reels'

const frame = (figure, bytes = 0) => [{ figure, layers: [{ values: new Uint8Array(bytes) }] }]

test('5,000 frames are thinned evenly to fit; the first and the last stay, and so do small figures', () => {
  const reels = new Reels(100_500)
  for (let step = 0; step < 5000; step++) {
    reels.add(frame(0, 1000))
    if (step % 1000 === 0) reels.add(frame(1, 100))
  }
  const [large, small] = [...reels.byKey.values()].map((reel) => reel.map(({ number }) => number))
  expect(small).toEqual([1, 2, 3, 4, 5])
  expect([large.length, large[0], large.at(-1)]).toEqual([100, 1, 5000])
  expect(Math.max(...large.slice(1).map((number, index) => number - large[index]))).toBeLessThanOrEqual(100)
})

test('the oldest figures make way and are counted; one frame beyond the budget still shows', () => {
  const reels = new Reels(1000)
  for (let figure = 0; figure < 250; figure++) reels.add(frame(figure))
  expect([reels.byKey.size, reels.dropped]).toEqual([MAX_REELS, 150])
  reels.add(frame(999, 5000))
  expect([...reels.byKey.keys()]).toEqual(['999'])
})

test('a long curve is thinned evenly and keeps its ends; curves beyond the limit are counted', () => {
  const plots = new Plots(1000)
  for (let time = 0; time <= 12_345; time++) plots.add({ plot: 'a', series: 'a', time, value: 2 * time })
  const [{ times, values, recorded }] = plots.byName.get('a').curves
  expect(times).toEqual([...Array.from({ length: 772 }, (_, index) => 16 * index), 12_345])
  expect([values, recorded]).toEqual([times.map((time) => 2 * time), 12_346])

  for (let name = 0; name < MAX_CURVES + 4; name++) plots.add({ plot: `${name}`, series: '', time: 0, value: 0 })
  expect([plots.byName.size, plots.droppedPoints]).toEqual([MAX_CURVES, 5])
})
