import { expect, test } from 'vitest'
import { boxOutline, planeOutline } from '../../engine/picture/outline'
import { panned, zoomed } from '../../renderer/figures/navigation'
import { HOME, Projection } from '../../engine/picture/projection'

const ROOM = [600, 400]
const plane = { dim: 2, bounds: { min: [1e6, -660e3, 0], max: [3e6, 0, 0] } }
const box = { dim: 3, bounds: { min: [0, 0, 0], max: [2, 1, 3] } }

test('a plot keeps the aspect ratio of its domain, within the room given', () => {
  const { plot, height } = new Projection(plane, HOME, ROOM)
  expect(plot.height).toBe(Math.round(plot.width * 0.33))
  expect(plot.left + plot.width).toBeLessThan(600)
  expect(height).toBeLessThan(400)
})

test('zooming holds the point under the cursor still', () => {
  const home = new Projection(plane, HOME, ROOM)
  const point = [0.2, -0.1, 0]
  const view = zoomed(home, 3, [0.2 * home.scale, 0.1 * home.scale])
  const pixel = new Projection(plane, view, ROOM).toPixel(point)
  home.toPixel(point).forEach((expected, axis) => expect(pixel[axis]).toBeCloseTo(expected, 6))
})

test("panning stops at the domain's edge", () => {
  const view = panned(new Projection(plane, { ...HOME, zoom: 4 }, ROOM), [1e5, 0])
  const [x] = planeOutline(new Projection(plane, view, ROOM)).axes
  expect(x.range[0] / 1e6).toBeCloseTo(1, 2)
  expect(x.range[1] / 1e6).toBeCloseTo(1.5, 2)
})

test('from any side, a box fits its drawing and has its outline and three axes', () => {
  for (let azimuth = 0.3; azimuth < 6.3; azimuth += Math.PI / 4) {
    for (const walls of ['near', 'far']) {
      const { edges, axes } = boxOutline(new Projection(box, { ...HOME, azimuth }, ROOM), walls)
      expect(edges).toHaveLength(walls === 'near' ? 9 : 6)
      expect(axes.map(({ name }) => name)).toEqual(['x', 'y', 'z'])
      for (const [x, y] of edges.flat()) expect(x > 0 && x < ROOM[0] && y > 0 && y < ROOM[1]).toBe(true)
    }
  }
})
