import type { LayerOf, Point3 } from '../frame'
import type { Pixel, Projection, SceneSpace } from '../projection'
import { facingViewer } from './arrows'
import { LIFTS, RIM_COLOUR, type Part } from './parts'
import type { Segments } from './sheets'

/** A line of fewer points gets no arrowhead. */
const SHORTEST = 10

function eachLine({ ends, points }: LayerOf<'streamlines'>): [first: number, end: number][] {
  return Array.from(ends, (end, line) => [Math.max(ends[line - 1] ?? 0, 0), Math.min(end, points.length / 3)])
}

export function streamSegments(layer: LayerOf<'streamlines'>, space: SceneSpace): Segments {
  const indices: number[] = []
  for (const [first, end] of eachLine(layer)) {
    for (let point = first; point < end - 1; point++) indices.push(point, point + 1)
  }
  return { positions: space.points(layer.points), indices: Uint32Array.from(indices) }
}

/** One halfway along each line, pointing downstream. */
export function streamHeads(layer: LayerOf<'streamlines'>, projection: Projection, colour: string): Part[] {
  const heads = eachLine(layer)
    .filter(([first, end]) => end - first >= SHORTEST)
    .map(([first, end]) => {
      const [middle, next] = [0, 1].map((step) => projection.space.point(layer.points, ((first + end) >> 1) + step))
      const step = next.map((part, axis) => part - middle[axis])
      return { middle, vector: step.map((part) => (2 * part) / Math.hypot(...step)) as Point3 }
    })
  const head = (size: number) => (): Pixel[][] => [
    [
      [-size, -0.75 * size],
      [1.3 * size, 0],
      [-size, 0.75 * size],
    ],
  ]
  return [
    facingViewer(heads, projection, head(4.4), RIM_COLOUR, LIFTS.lineRim),
    facingViewer(heads, projection, head(3.6), colour, LIFTS.line),
  ]
}
