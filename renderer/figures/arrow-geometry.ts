// Arrows as flat shapes that face the viewer: dark, on a pale rim, so that they show on any colour.
import type { ArrowsLayer, Point3 } from '../../engine/figure/frame'
import { dot, type Pixel, type Projection } from './projection'

export const ARROW_COLOUR = [16, 18, 24]
export const RIM_COLOUR = [255, 255, 255]
/** In pixels. */
export const RIM_WIDTH = 0.7

/** The scene lies within 1 of its origin. Arrows are moved this far toward the viewer, clear of every surface. */
const LIFT = 2

export interface ArrowGeometry {
  points: Float32Array
  polygons: Uint32Array
  colours: Uint8Array
}

/** The pixels that the largest vector spans. Zooming leaves it alone, so that the key stays true. */
export function longestArrow({ length }: ArrowsLayer, { space, homeScale }: Projection): number {
  return (length / space.unit) * homeScale
}

/** The shaft and head of an arrow along x, centred on the origin, in pixels, and grown all round by `rim`. */
export function arrowShape(length: number, rim: number): Pixel[][] {
  const head = Math.min(0.45 * length, 8)
  const shaft = Math.min(0.09 * length, 0.75) + rim
  const [tail, neck, tip] = [-length / 2 - rim, length / 2 - head - rim, length / 2 + 2.7 * rim]
  const barb = 0.4 * (tip - neck)
  const shaftEnd = neck + head / 4
  return [
    [
      [tail, -shaft],
      [shaftEnd, -shaft],
      [shaftEnd, shaft],
      [tail, shaft],
    ],
    [
      [neck, -barb],
      [tip, 0],
      [neck, barb],
    ],
  ]
}

export function arrowGeometry(layer: ArrowsLayer, projection: Projection): ArrowGeometry {
  const { right, up, toward, scale, space } = projection
  const longest = longestArrow(layer, projection)
  const points: number[] = []
  const polygons: number[] = []
  const colours: number[] = []

  for (let index = 0; index < layer.points.length / 3; index++) {
    const vector = [0, 1, 2].map((axis) => layer.vectors[3 * index + axis] / layer.largest) as Point3
    const [dx, dy] = [dot(vector, right), dot(vector, up)]
    const share = Math.hypot(dx, dy)
    const length = share * longest
    // Also false where nothing moves, and the share is 0 / 0.
    if (!(length >= 0.5)) continue
    const [cos, sin] = [dx / share / scale, dy / share / scale]
    const middle = space.point(layer.points, index)
    const [x, y, depth] = [dot(middle, right), dot(middle, up), dot(middle, toward) + LIFT]

    const draw = (rim: number, colour: number[], lift: number): void => {
      for (const polygon of arrowShape(length, rim)) {
        polygons.push(polygon.length)
        for (const [along, across] of polygon) {
          polygons.push(points.length / 3)
          points.push(
            ...projection.fromScreen(x + along * cos - across * sin, y + along * sin + across * cos, depth + lift),
          )
          colours.push(...colour)
        }
      }
    }
    draw(Math.min(RIM_WIDTH, length / 8), RIM_COLOUR, 0)
    draw(0, ARROW_COLOUR, 1e-3)
  }
  return { points: Float32Array.from(points), polygons: Uint32Array.from(polygons), colours: Uint8Array.from(colours) }
}
