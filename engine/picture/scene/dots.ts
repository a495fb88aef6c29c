import type { ColourScale } from '../colour-scale'
import type { LayerOf } from '../frame'
import type { Projection, SceneSpace } from '../projection'
import { LIFTS, type Strokes } from './parts'

const [SMALLEST, LARGEST] = [2, 9]

/** Without a width, which follows the zoom. */
export function dots(
  { particles, values }: LayerOf<'points'>,
  scale: ColourScale,
  space: SceneSpace,
): Omit<Strokes, 'width'> {
  const { origin, dim, offsets } = particles
  const count = Math.min(values.length, offsets.length / dim)
  const fractions = scale.fractions(values)
  const corner = space.point(origin, 0)
  const positions = new Float32Array(3 * count)
  const indices = new Uint32Array(count)
  let shown = 0
  for (let particle = 0; particle < count; particle++) {
    for (let axis = 0; axis < dim; axis++) {
      positions[3 * particle + axis] = corner[axis] + offsets[dim * particle + axis] / space.unit
    }
    if (!Number.isNaN(fractions[particle])) indices[shown++] = particle
  }
  const paint = { map: scale.map, fractions }
  return { kind: 'dots', positions, indices: indices.subarray(0, shown), paint, lift: LIFTS.dot }
}

/** By default just large enough for a swarm that fills the domain to leave no holes. */
export function dotWidth({ pointSize, values }: LayerOf<'points'>, { space, scale, frame }: Projection): number {
  if (pointSize !== null) return pointSize
  const measure = space.extent.slice(0, frame.dim).reduce((product, side) => product * side)
  const spacing = (measure / Math.max(values.length, 1)) ** (1 / frame.dim) * scale
  return Math.min(Math.max(2 * spacing, SMALLEST), LARGEST)
}
