// Arrows as flat shapes that face the viewer, on a pale rim, so that they show on any colour.
import type { LayerOf, Point3 } from '../frame'
import { dot, type Pixel, type Projection } from '../projection'
import { LIFTS, RIM_COLOUR, type Part } from './parts'

/** In pixels. */
export const RIM_WIDTH = 0.7

interface Arrow {
  /** In the scene. */
  middle: Point3
  vector: Point3
}

/** The pixels that the largest vector spans. Zooming leaves it alone, so that the key stays true. */
export function longestArrow({ length }: LayerOf<'arrows'>, { space, homeScale }: Projection): number {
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

export function arrowParts(layer: LayerOf<'arrows'>, projection: Projection, colour: string): Part[] {
  const longest = longestArrow(layer, projection)
  const arrows = Array.from({ length: layer.points.length / 3 }, (_, index) => ({
    middle: projection.space.point(layer.points, index),
    vector: [0, 1, 2].map((axis) => (longest * layer.vectors[3 * index + axis]) / layer.largest) as Point3,
  }))
  return [
    facingViewer(
      arrows,
      projection,
      (length) => arrowShape(length, Math.min(RIM_WIDTH, length / 20)),
      RIM_COLOUR,
      LIFTS.rim,
    ),
    facingViewer(arrows, projection, (length) => arrowShape(length, 0), colour, LIFTS.arrow),
  ]
}

/** @param shape convex polygons along x, in pixels, for a vector whose image is so many pixels long */
export function facingViewer(
  arrows: readonly Arrow[],
  projection: Projection,
  shape: (length: number) => Pixel[][],
  colour: string,
  lift: number,
): Part {
  const { right, up, toward, scale } = projection
  const positions: number[] = []
  const indices: number[] = []
  for (const { middle, vector } of arrows) {
    const [dx, dy] = [dot(vector, right), dot(vector, up)]
    const length = Math.hypot(dx, dy)
    // Also false where nothing moves, and the length is 0 / 0.
    if (!(length >= 0.5)) continue
    const [cos, sin] = [dx / length / scale, dy / length / scale]
    const [x, y, depth] = [dot(middle, right), dot(middle, up), dot(middle, toward)]
    for (const polygon of shape(length)) {
      const first = positions.length / 3
      for (const [along, across] of polygon) {
        positions.push(...projection.fromScreen(x + along * cos - across * sin, y + along * sin + across * cos, depth))
      }
      for (let corner = 2; corner < polygon.length; corner++) indices.push(first, first + corner - 1, first + corner)
    }
  }
  const geometry = { positions: Float32Array.from(positions), indices: Uint32Array.from(indices) }
  return { kind: 'triangles', ...geometry, paint: { colour }, lift }
}
