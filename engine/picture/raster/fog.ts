// Casts rays through a volume, as far as whatever solid lies in it.
import { sampleColourMap } from '../colour-maps'
import { DEPTH } from '../projection'
import { fogShare, type Fog } from '../scene/parts'
import type { Bitmap, Screen } from './screen'

const LEVELS = 256
/** Fog has no detail finer than its samples, so rays are cast about so many to a sample, and blended in between. */
const RAYS_PER_SAMPLE = 2.5

export function paintFog(fog: Fog, screen: Screen, { width, height, data }: Bitmap): void {
  const { plot, scale } = screen.projection
  const spacing = Math.min(...fog.counts.map((count, axis) => (fog.max[axis] - fog.min[axis]) / (count - 1)))
  const step = Math.max(spacing, 1 / 256)
  const cast = caster(fog, screen, step)
  const gap = Math.max(1, Math.round((step * scale * width) / plot.width / RAYS_PER_SAMPLE))
  const [columns, rows] = [Math.ceil(width / gap) + 1, Math.ceil(height / gap) + 1]
  const light = new Float32Array(4 * columns * rows)
  for (let ray = 0; ray < columns * rows; ray++) {
    cast(((ray % columns) * gap + 0.5) / width, (Math.floor(ray / columns) * gap + 0.5) / height, light, 4 * ray)
  }

  const blend = (first: number, s: number, t: number): number =>
    (1 - t) * ((1 - s) * light[first] + s * light[first + 4]) +
    t * ((1 - s) * light[first + 4 * columns] + s * light[first + 4 * columns + 4])
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at += 4) {
      const first = 4 * (Math.floor(column / gap) + columns * Math.floor(row / gap))
      const [s, t] = [(column % gap) / gap, (row % gap) / gap]
      const opacity = blend(first + 3, s, t)
      if (opacity === 0) continue
      const behind = ((1 - opacity) * data[at + 3]) / 255
      for (let i = 0; i < 3; i++) data[at + i] = (blend(first + i, s, t) + behind * data[at + i]) / (opacity + behind)
      data[at + 3] = 255 * (opacity + behind)
    }
  }
}

/** The ray through a place given as fractions of the plot writes its colour, times its opacity, and its opacity. */
type Caster = (x: number, y: number, light: Float32Array, at: number) => void

function caster({ min, max, counts, map, fractions, density }: Fog, screen: Screen, step: number): Caster {
  const { projection } = screen
  const { plot, toward } = projection
  const table = Float32Array.from(
    Array.from({ length: LEVELS }, (_, level) => level / (LEVELS - 1)).flatMap((fraction) => [
      ...sampleColourMap(map, fraction),
      1 - Math.exp(-density * step * fogShare(fraction)),
    ]),
  )
  const cells = counts.map((count, axis) => (count - 1) / (max[axis] - min[axis]))
  const [dx, dy, dz] = toward.map((part, axis) => part * cells[axis])
  const [nx, ny, nz] = counts
  const pair = (first: number, share: number): number =>
    fractions[first] + share * (fractions[first + 1] - fractions[first])

  return (x, y, light, at) => {
    const origin = projection.fromPixel([plot.left + x * plot.width, plot.top + y * plot.height])
    const sample = (place: number, size: number): number => Math.min(Math.floor(place * size), size - 1)
    let far = screen.depths[sample(y, screen.height) * screen.width + sample(x, screen.width)]
    let near = DEPTH
    for (let axis = 0; axis < 3; axis++) {
      const [a, b] = [(min[axis] - origin[axis]) / toward[axis], (max[axis] - origin[axis]) / toward[axis]]
      far = Math.max(far, Math.min(a, b))
      near = Math.min(near, Math.max(a, b))
    }
    const [x0, y0, z0] = origin.map((part, axis) => (part - min[axis]) * cells[axis])
    for (let depth = near; depth > far && light[at + 3] < 0.99; depth -= step) {
      const share = Math.min((depth - far) / step, 1)
      const middle = depth - (share * step) / 2
      const px = x0 + middle * dx
      const py = y0 + middle * dy
      const pz = z0 + middle * dz
      const i = Math.min(px | 0, nx - 2)
      const j = Math.min(py | 0, ny - 2)
      const k = Math.min(pz | 0, nz - 2)
      const first = i + nx * (j + ny * k)
      const lower = (j + 1 - py) * pair(first, px - i) + (py - j) * pair(first + nx, px - i)
      const upper = (j + 1 - py) * pair(first + nx * ny, px - i) + (py - j) * pair(first + nx * ny + nx, px - i)
      const entry = 4 * (((lower + (pz - k) * (upper - lower)) * (LEVELS - 1) + 0.5) | 0)
      const absorbed = (1 - light[at + 3]) * table[entry + 3] * share
      for (let channel = 0; channel < 3; channel++) light[at + channel] += absorbed * table[entry + channel]
      light[at + 3] += absorbed
    }
  }
}
