import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Figure, fn, Swarm, vis } from 'diapir'
import { expect, test } from 'vitest'
import { Paper } from '../../engine/picture/raster/paper'
import { folderWith } from '../support/command-line'
import { box } from '../support/models'
import { distanceFrom, pixelsOfPng } from '../support/pixels'

function saved(drawing, options) {
  const path = join(folderWith(), 'Ra=1.5e4')
  new Figure({ title: 'Title η', size: [400, 400] }).append(drawing).saveImage(path, options)
  return pixelsOfPng(readFileSync(`${path}.png`))
}

const isInk = ([red, green, blue]) => Math.max(red, green, blue) < 130 && Math.abs(red - blue) < 20
const spanOf = (values) => values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b)) + 1

test('saveImage needs no display; the hot wall has the hot colour, and text grows with the image', () => {
  const surface = new vis.Surface(box(2, 2), fn.expr`1 - y`, { colours: 'coolwarm', colourBar: false })
  const titles = [1, 3].map((scale) => {
    const { width, height, at, where } = saved(surface, { size: [400 * scale, 400 * scale] })
    expect([width, height]).toEqual([400 * scale, 400 * scale])
    // The plot is 316 pixels square, from 66 across and 47 up.
    for (const y of [0.02, 0.3, 0.98])
      expect(distanceFrom(at(0.5, (47 + 316 * y) / 400), 1 - y, 'coolwarm')).toBeLessThanOrEqual(4)
    return spanOf(
      where(isInk)
        .filter(([, row]) => row > 0.94 * height)
        .map(([column]) => column),
    )
  })
  expect(titles[0]).toBeGreaterThan(35)
  expect(titles[1] / titles[0]).toBeCloseTo(3, 0)
})

test('particles that fill the domain leave no holes, and show where their materials meet', () => {
  const swarm = new Swarm(box(2, 32))
  swarm.populate({ particlesPerCell: 30 })
  const { at } = saved(new vis.Points(swarm, fn.expr`x > 0.5`, { colourBar: false }))
  for (let y = 0.2; y < 0.85; y += 0.003) {
    expect(distanceFrom(at((66 + 316 * 0.49) / 400, y), 0)).toBe(0)
    expect(distanceFrom(at((66 + 316 * 0.51) / 400, y), 1)).toBe(0)
  }
})

test('a volume is clear where its values are least, and has their colour where they are greatest', () => {
  const { at } = saved(new vis.Volume(box(3, 8), fn.expr`y < 0.5`, { opacity: 1, colourBar: false }))
  expect(distanceFrom(at(0.45, 0.25), 1)).toBeLessThanOrEqual(4)
  expect(at(0.5, 0.7)).toEqual([255, 255, 255, 255])
})

test('a filled shape covers its own area, less its hole', () => {
  const paper = new Paper(20, 20, '#000000')
  const triangle = [
    [2.3, 1.1],
    [17.9, 4.6],
    [6.2, 18.4],
  ]
  const hole = [
    [7, 6],
    [7, 8.5],
    [9, 8.5],
    [9, 6],
  ]
  paper.fill([triangle, hole], () => [255, 255, 255])
  const covered = paper.data.filter((_, at) => at % 4 === 0).reduce((sum, red) => sum + red / 255, 0)
  expect(covered).toBeCloseTo((15.6 * 17.3 - 3.9 * 3.5) / 2 - 5, 1)
})
