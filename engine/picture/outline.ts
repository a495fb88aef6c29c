// Where a figure's axes and outline lie, in pixels.
import type { Point3 } from './frame'
import { AXES } from '../support/format'
import type { Pixel, Projection } from './projection'

export interface Axis {
  name: string
  /** The ends of its line, and the values there. */
  from: Pixel
  to: Pixel
  range: [low: number, high: number]
  /** A unit vector toward its labels. */
  outward: Pixel
  log?: boolean
}

export interface Outline {
  edges: [from: Pixel, to: Pixel][]
  axes: Axis[]
}

/** An edge seen nearly end on has no room for ticks. */
const SHORTEST_AXIS = 30

/** The plot's border, with axes for what it shows at the present zoom. */
export function planeOutline({ plot, space, view, scale }: Projection): Outline {
  // Half a pixel out, so that the lines are sharp and hide no data.
  const [left, right] = [plot.left - 0.5, plot.left + plot.width + 0.5]
  const [top, bottom] = [plot.top - 0.5, plot.top + plot.height + 0.5]
  const corners: Pixel[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ]
  const visible = (axis: number, pixels: number): Axis['range'] =>
    [-1, 1].map(
      (side) => space.centre[axis] + (view.pan[axis] + (side * (pixels + 1)) / 2 / scale) * space.unit,
    ) as Axis['range']
  return {
    edges: corners.map((corner, index) => [corner, corners[(index + 1) % 4]]),
    axes: [
      { name: 'x', from: corners[0], to: corners[1], range: visible(0, plot.width), outward: [0, 1] },
      { name: 'y', from: corners[0], to: corners[3], range: visible(1, plot.height), outward: [-1, 0] },
    ],
  }
}

/** The box's silhouette, which carries the axes, and the near edges of a closed one. */
export function boxOutline(projection: Projection, walls: 'near' | 'far'): Outline {
  const { space, right, up, toward, frame } = projection
  const middle = projection.toPixel([0, 0, 0])
  const outline: Outline = { edges: [], axes: [] }
  AXES.forEach((name, axis) => {
    const across = [(axis + 1) % 3, (axis + 2) % 3]
    const candidates: Axis[] = []
    for (const sides of [-1, 1].flatMap((first) => [-1, 1].map((second) => [first, second]))) {
      const [from, to] = [-1, 1].map((end) => {
        const corner = space.extent.map((size, k) => (size / 2) * (k === axis ? end : sides[across.indexOf(k)]))
        return projection.toPixel(corner as Point3)
      })
      const nearWalls = sides.filter((side, index) => side * toward[across[index]] > 0).length
      if (nearWalls === 1 || (nearWalls === 2 && walls === 'near')) outline.edges.push([from, to])
      if (nearWalls !== 1 || Math.hypot(to[0] - from[0], to[1] - from[1]) < SHORTEST_AXIS) continue
      const range: Axis['range'] = [frame.bounds.min[axis], frame.bounds.max[axis]]
      const normal = normalAwayFrom(middle, from, to)
      // The ticks of x lean along z, and those of z along x, which parts their labels at the corner they share.
      const other = 2 - axis
      const lean: Pixel = name === 'y' ? [0, 0] : [right[other], -up[other]]
      const sense = Math.sign(lean[0] * normal[0] + lean[1] * normal[1])
      const outward = unit([normal[0] + sense * lean[0], normal[1] + sense * lean[1]])
      candidates.push({ name, from, to, range, outward })
    }
    // Labels go to the left of y, and below x and z.
    const merit = ({ outward }: Axis): number => (name === 'y' ? -outward[0] : outward[1] + outward[0] / 100)
    outline.axes.push(...candidates.sort((a, b) => merit(b) - merit(a)).slice(0, 1))
  })
  return outline
}

function normalAwayFrom(point: Pixel, from: Pixel, to: Pixel): Pixel {
  const [x, y] = [from[1] - to[1], to[0] - from[0]]
  return unit(x * (from[0] - point[0]) + y * (from[1] - point[1]) < 0 ? [-x, -y] : [x, y])
}

function unit([x, y]: Pixel): Pixel {
  return [x / Math.hypot(x, y), y / Math.hypot(x, y)]
}
