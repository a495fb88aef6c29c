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

  let quad = 0
  /** One component of packed data, at (s, t) within the present quad. */
  const blend = (data: Float64Array, stride: number, component: number, s: number, t: number): number =>
    (1 - t) * ((1 - s) * data[stride * quads[quad] + component] + s * data[stride * quads[quad + 1] + component]) +
    t * ((1 - s) * data[stride * quads[quad + 3] + component] + s * data[stride * quads[quad + 2] + component])

  let point = 0
  let entry = 0
  for (; quad < quads.length; quad += 4) {
    if (!Number.isFinite(blend(values, 1, 0, 0.5, 0.5))) continue
    for (let j = 0; j < side; j++) {
      for (let i = 0; i < side; i++, point++) {
        for (let axis = 0; axis < 3; axis++) {
          positions[3 * point + axis] = (blend(points, 3, axis, i / cuts, j / cuts) - space.centre[axis]) / space.unit
        }
        fractions[point] = constant ? 0.5 : (blend(values, 1, 0, i / cuts, j / cuts) - low) / (high - low)
        if (i === cuts || j === cuts) continue
        polygons[entry++] = 4
        polygons[entry++] = point
        polygons[entry++] = point + 1
        polygons[entry++] = point + side + 1
        polygons[entry++] = point + side
      }
    }
  }
  return {
    points: positions.subarray(0, 3 * point),
    polygons: polygons.subarray(0, entry),
    fractions: fractions.subarray(0, point),
  }
}
