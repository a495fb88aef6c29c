// What a picture shows under a pixel, and along a line.
import type { LayerOf, Point3, Samples } from './frame'
import { isSeam, sheetCounts } from './lattice'
import type { Picture } from './picture'
import { dot, type Pixel, type Projection } from './projection'
import type { Part, Triangles } from './scene/parts'

export interface Reading {
  /** In the model's units. */
  position: Point3
  values: { label: string; value: number }[]
}

/** How near a particle must be to be read, in pixels. */
const REACH = 6

export function probe({ frame, projection }: Picture, parts: readonly Part[], pixel: Pixel): Reading | undefined {
  if (frame.dim === 3) return probeSolids(projection, parts, pixel)
  const position = projection.space.inModel(projection.fromPixel(pixel))
  const values = frame.layers.flatMap((layer) => {
    const value =
      layer.kind === 'surface' || layer.kind === 'contours'
        ? valueOnSheet(layer.sheets[0], position)
        : layer.kind === 'points'
          ? nearestParticle(layer, position, (REACH * projection.space.unit) / projection.scale)
          : undefined
    return value === undefined ? [] : [{ label: layer.label || 'value', value }]
  })
  const repeats = (index: number): boolean =>
    values.slice(0, index).some(({ label, value }) => label === values[index].label && value === values[index].value)
  return { position, values: values.filter((_, index) => !repeats(index)) }
}

export interface Profile {
  /** From the first point that lies on something. */
  distances: number[]
  positions: Point3[]
  /** NaN where the line leaves the field. */
  curves: { label: string; values: number[] }[]
}

/** In 3D, the line is draped over what is in front. */
export function profile(picture: Picture, parts: readonly Part[], from: Pixel, to: Pixel): Profile {
  const count = picture.frame.dim === 2 ? 400 : 120
  const readings = Array.from({ length: count + 1 }, (_, step) =>
    probe(picture, parts, from.map((start, k) => start + ((to[k] - start) * step) / count) as Pixel),
  ).filter((reading) => reading !== undefined)
  const positions = readings.map(({ position }) => position)
  let distance = 0
  const distances = positions.map(
    (position, step) =>
      (distance += step && Math.hypot(...position.map((part, axis) => part - positions[step - 1][axis]))),
  )
  const curves = new Map<string, number[]>()
  for (const [step, { values }] of readings.entries()) {
    for (const [index, { label, value }] of values.entries()) {
      const namesakes = values.slice(0, index).filter((other) => other.label === label).length
      const name = namesakes > 0 ? `${label} (${namesakes + 1})` : label
      const curve = curves.get(name) ?? readings.map(() => NaN)
      curve[step] = value
      curves.set(name, curve)
    }
  }
  return { distances, positions, curves: Array.from(curves, ([label, values]) => ({ label, values })) }
}

/** Bilinear between the samples. Nothing outside the sheet. */
export function valueOnSheet({ lattice, values }: Samples, [x, y]: Point3): number | undefined {
  const [columns, rows] = sheetCounts(lattice)
  const at = (first: number, s: number, t: number): number => {
    const along = (start: number): number => values[start] + s * (values[start + 1] - values[start])
    return along(first) + t * (along(first + columns) - along(first))
  }
  const { points, axes } = lattice
  if (!points) {
    const [across, up] = [placeOn(axes[0], x), placeOn(axes[1], y)]
    return across && up && at(across.index + columns * up.index, across.share, up.share)
  }
  for (let j = 0; j < rows - 1; j++) {
    for (let i = 0; i < columns - 1; i++) {
      const [a, d] = [3 * (i + j * columns), 3 * (i + (j + 1) * columns)]
      if (y < Math.min(points[a + 1], points[a + 4], points[d + 1], points[d + 4])) continue
      if (y > Math.max(points[a + 1], points[a + 4], points[d + 1], points[d + 4])) continue
      const local = isSeam(lattice, i) || isSeam(lattice, j) ? undefined : placeInQuad(points, a, d, x, y)
      if (local) return at(a / 3, ...local)
    }
  }
  return undefined
}

function placeOn(line: Float64Array, position: number): { index: number; share: number } | undefined {
  const slack = 1e-9 * (line[line.length - 1] - line[0])
  if (position < line[0] - slack || position > line[line.length - 1] + slack) return undefined
  let index = 0
  while (index < line.length - 2 && line[index + 1] <= position) index++
  return { index, share: (position - line[index]) / (line[index + 1] - line[index]) }
}

/** Newton's method on the bilinear map. `a` and `d` start the lower and the upper pair of corners. */
function placeInQuad(points: Float64Array, a: number, d: number, x: number, y: number): Pixel | undefined {
  if (x < Math.min(points[a], points[a + 3], points[d], points[d + 3])) return undefined
  if (x > Math.max(points[a], points[a + 3], points[d], points[d + 3])) return undefined
  let [s, t] = [0.5, 0.5]
  for (let iteration = 0; iteration < 8; iteration++) {
    const [[dx, xs, xt], [dy, ys, yt]] = [x, y].map((target, axis) => {
      const [lower, upper] = [a, d].map((first) => points[first + 3 + axis] - points[first + axis])
      const [alongS, alongT] = [lower + t * (upper - lower), points[d + axis] - points[a + axis] + s * (upper - lower)]
      return [target - points[a + axis] - s * lower - t * alongT, alongS, alongT]
    })
    s += (dx * yt - dy * xt) / (xs * yt - ys * xt)
    t += (dy * xs - dx * ys) / (xs * yt - ys * xt)
  }
  return Math.max(Math.abs(s - 0.5), Math.abs(t - 0.5)) <= 0.5 + 1e-9 ? [s, t] : undefined
}

function nearestParticle(
  { particles, values }: LayerOf<'points'>,
  position: Point3,
  reach: number,
): number | undefined {
  const { origin, offsets } = particles
  const [x, y] = [position[0] - origin[0], position[1] - origin[1]]
  let [nearest, least] = [-1, reach * reach]
  for (let particle = 0; particle < values.length; particle++) {
    const squared = (offsets[2 * particle] - x) ** 2 + (offsets[2 * particle + 1] - y) ** 2
    if (squared < least) [nearest, least] = [particle, squared]
  }
  return nearest < 0 ? undefined : values[nearest]
}

/** The nearest triangle under the pixel. */
function probeSolids(projection: Projection, parts: readonly Part[], pixel: Pixel): Reading | undefined {
  const origin = projection.fromPixel(pixel)
  let best: { depth: number; label: string; value: number } | undefined
  for (const part of parts) {
    if (part.kind !== 'triangles' || !part.field) continue
    const hit = frontOf(part, part.field.values, projection, origin)
    if (hit && (!best || hit.depth > best.depth)) best = { ...hit, label: part.field.label || 'value' }
  }
  if (!best) return undefined
  const { depth, ...value } = best
  return { position: projection.space.inModel(projection.fromPixel(pixel, depth)), values: [value] }
}

function frontOf(
  { positions, indices }: Triangles,
  values: ArrayLike<number>,
  { right, up, toward }: Projection,
  origin: Point3,
): { depth: number; value: number } | undefined {
  const [xs, ys, depths] = [right, up, toward].map((direction) => {
    const start = dot(direction, origin)
    const distances = new Float32Array(positions.length / 3)
    for (let vertex = 0, at = 0; vertex < distances.length; vertex++, at += 3) {
      distances[vertex] =
        direction[0] * positions[at] + direction[1] * positions[at + 1] + direction[2] * positions[at + 2] - start
    }
    return distances
  })
  let front: { depth: number; value: number } | undefined
  for (let at = 0; at < indices.length; at += 3) {
    const a = indices[at]
    const b = indices[at + 1]
    const c = indices[at + 2]
    const wa = xs[b] * ys[c] - xs[c] * ys[b]
    const wb = xs[c] * ys[a] - xs[a] * ys[c]
    const wc = xs[a] * ys[b] - xs[b] * ys[a]
    if (wa * wb < 0 || wb * wc < 0 || wa * wc < 0 || Math.abs(wa + wb + wc) < 1e-14) continue
    const blend = (data: ArrayLike<number>): number =>
      data[a] + (wb * (data[b] - data[a]) + wc * (data[c] - data[a])) / (wa + wb + wc)
    if (!front || blend(depths) > front.depth) front = { depth: blend(depths), value: blend(values) }
  }
  return front
}
