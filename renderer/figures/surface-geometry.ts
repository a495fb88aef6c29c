import type { SurfaceLayer } from '../../engine/figure/frame'
import type { SceneSpace } from './projection'
import { isConstant } from './ticks'

export interface SurfaceGeometry {
  /** In scene coordinates. */
  points: Float32Array
  /** In vtk's layout: a count, then that many point indices. */
  polygons: Uint32Array
  /** Each point's place on the colour map: 0 at the low end of the range and 1 at the high end. */
  fractions: Float32Array
}

/** The GPU draws a quad as two flat triangles. Coarse quads are cut up to about this many, and so look bilinear. */
const FINE_ENOUGH = 16_384
const MAX_CUTS = 16

/** Leaves out every quad that has a value that is not finite: no colour would be true. */
export function surfaceGeometry({ points, quads, values, range }: SurfaceLayer, space: SceneSpace): SurfaceGeometry {
  const quadCount = quads.length / 4
  const cuts = Math.min(Math.max(Math.floor(Math.sqrt(FINE_ENOUGH / quadCount)), 1), MAX_CUTS)
  const side = cuts + 1
  const positions = new Float32Array(3 * quadCount * side ** 2)
  const fractions = new Float32Array(quadCount * side ** 2)
  const polygons = new Uint32Array(5 * quadCount * cuts ** 2)
  const [low, high] = range
  const constant = isConstant(low, high)

  let point = 0
  let entry = 0
  for (let quad = 0; quad < quads.length; quad += 4) {
    const [a, b, c, d] = [quads[quad], quads[quad + 1], quads[quad + 2], quads[quad + 3]]
    if (!Number.isFinite(values[a] / 4 + values[b] / 4 + values[c] / 4 + values[d] / 4)) continue
    for (let j = 0; j < side; j++) {
      for (let i = 0; i < side; i++, point++) {
        const [s, t] = [i / cuts, j / cuts]
        const blend = (data: Float64Array, stride: number, offset: number, origin: number): number =>
          (1 - t) * ((1 - s) * (data[stride * a + offset] - origin) + s * (data[stride * b + offset] - origin)) +
          t * ((1 - s) * (data[stride * d + offset] - origin) + s * (data[stride * c + offset] - origin))
        for (let axis = 0; axis < 3; axis++) {
          positions[3 * point + axis] = blend(points, 3, axis, space.centre[axis]) / space.unit
        }
        fractions[point] = constant ? 0.5 : blend(values, 1, 0, low) / (high - low)
        if (i === cuts || j === cuts) continue
        polygons.set([4, point, point + 1, point + side + 1, point + side], entry)
        entry += 5
      }
    }
  }
  return {
    points: positions.subarray(0, 3 * point),
    polygons: polygons.subarray(0, entry),
    fractions: fractions.subarray(0, point),
  }
}
