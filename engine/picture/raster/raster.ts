// Paints parts with no GPU: for images from scripts, and for windows where WebGL is absent or itself in software.
import { rgbOf, sampleColourMap, type Rgb } from '../colour-maps'
import { DEPTH, type Projection } from '../projection'
import type { Paint, Part, Strokes, Triangles } from '../scene/parts'
import { paintFog } from './fog'
import { Screen, type Bitmap } from './screen'

const SHADES = 1024
/** Up to this many pixels, edges are smoothed by painting four samples for each. */
const SMOOTHED_PIXELS = 4e6
/** So many dots hide each other's edges. */
const CROWD = 20_000

/** The plot, with `scale` pixels to each of the projection's. What nothing covers is transparent. */
export function rasterise(parts: readonly Part[], projection: Projection, scale: number): Bitmap {
  const [width, height] = [projection.plot.width, projection.plot.height].map((side) => Math.round(side * scale))
  const fine = (part: Part): boolean =>
    part.kind === 'dots'
      ? part.indices.length < CROWD
      : part.kind !== 'fog' && (part.lift > 0 || projection.frame.dim === 3)
  const samples = parts.some(fine) && width * height <= SMOOTHED_PIXELS ? 2 : 1
  const screen = new Screen(projection, width * samples, height * samples)
  for (const part of parts) {
    if (part.kind === 'triangles') paintTriangles(screen, part)
    else if (part.kind === 'lines') paintLines(screen, part, scale * samples)
    else if (part.kind === 'dots') paintDots(screen, part, scale * samples)
  }
  const bitmap = screen.resolve(samples)
  for (const part of parts) if (part.kind === 'fog') paintFog(part, screen, bitmap)
  return bitmap
}

const packed = ([red, green, blue]: Rgb): number => (0xff000000 | (blue << 16) | (green << 8) | red) >>> 0

const tables = new Map<string, Uint32Array>()

/** Every paint as a table of colours and each vertex's place in it, but for shades, which are blended as they are. */
function lookUp(paint: Paint): { table: Uint32Array; fractions?: Float32Array } {
  if (!('map' in paint)) return { table: Uint32Array.of('colour' in paint ? packed(rgbOf(paint.colour)) : 0) }
  const table =
    tables.get(paint.map.join()) ??
    Uint32Array.from({ length: SHADES }, (_, index) => packed(sampleColourMap(paint.map, index / (SHADES - 1))))
  tables.set(paint.map.join(), table)
  return { table, fractions: paint.fractions }
}

function entryAt(fraction: number): number {
  return fraction <= 0 ? 0 : fraction >= 1 ? SHADES - 1 : (fraction * (SHADES - 1) + 0.5) | 0
}

function paintTriangles(screen: Screen, { positions, indices, paint, lift }: Triangles): void {
  const { width, height, colours, depths } = screen
  const at = screen.place(positions, lift)
  const { table, fractions } = lookUp(paint)
  const shades = 'shades' in paint ? paint.shades : undefined
  // A sample on an edge belongs to both triangles, so that rounding leaves no crack.
  const slack = -1e-7
  for (let first = 0; first < indices.length; first += 3) {
    const a = indices[first]
    const b = indices[first + 1]
    const c = indices[first + 2]
    const x = at[3 * a]
    const y = at[3 * a + 1]
    const xb = at[3 * b] - x
    const yb = at[3 * b + 1] - y
    const xc = at[3 * c] - x
    const yc = at[3 * c + 1] - y
    const area = xb * yc - xc * yb
    if (area === 0) continue
    const left = Math.max(Math.ceil(x + Math.min(0, xb, xc)), 0)
    const right = Math.min(Math.floor(x + Math.max(0, xb, xc)), width - 1)
    const bottom = Math.min(Math.floor(y + Math.max(0, yb, yc)), height - 1)
    for (let row = Math.max(Math.ceil(y + Math.min(0, yb, yc)), 0); row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const wb = ((column - x) * yc - (row - y) * xc) / area
        const wc = ((row - y) * xb - (column - x) * yb) / area
        const wa = 1 - wb - wc
        if (wa < slack || wb < slack || wc < slack) continue
        const pixel = row * width + column
        const depth = Math.fround(wa * at[3 * a + 2] + wb * at[3 * b + 2] + wc * at[3 * c + 2])
        if (depth < depths[pixel]) continue
        depths[pixel] = depth
        if (shades) {
          let colour = 0xff000000
          for (let i = 0; i < 3; i++)
            colour |= (wa * shades[3 * a + i] + wb * shades[3 * b + i] + wc * shades[3 * c + i]) << (8 * i)
          colours[pixel] = colour
        } else
          colours[pixel] = table[fractions ? entryAt(wa * fractions[a] + wb * fractions[b] + wc * fractions[c]) : 0]
      }
    }
  }
}

/** Steps along each line's longer direction, and fills its thickness across that. */
function paintLines(
  screen: Screen,
  { positions, indices, paint, lift, width: thickness }: Strokes,
  scale: number,
): void {
  const { width, height, colours, depths } = screen
  const at = screen.place(positions, lift)
  const [colour] = lookUp(paint).table
  const [sizes, strides] = [
    [width, height],
    [1, width],
  ]
  for (let first = 0; first < indices.length; first += 2) {
    const from = 3 * indices[first]
    const to = 3 * indices[first + 1]
    const along = Math.abs(at[to] - at[from]) >= Math.abs(at[to + 1] - at[from + 1]) ? 0 : 1
    const across = 1 - along
    const run = at[to + along] - at[from + along]
    const rise = at[to + across] - at[from + across]
    if (run === 0) continue
    // Whole samples, or the lines of an even mesh would come out uneven.
    const span = Math.max(1, Math.round(thickness * scale)) * Math.hypot(1, rise / run)
    const last = Math.min(Math.round(Math.max(at[from + along], at[to + along])), sizes[along] - 1)
    for (let step = Math.max(Math.round(Math.min(at[from + along], at[to + along])), 0); step <= last; step++) {
      const share = (step - at[from + along]) / run
      const start = at[from + across] + share * rise - span / 2
      const depth = Math.fround(at[from + 2] + Math.min(Math.max(share, 0), 1) * (at[to + 2] - at[from + 2]))
      for (let side = Math.max(Math.ceil(start), 0); side < start + span && side < sizes[across]; side++) {
        const pixel = step * strides[along] + side * strides[across]
        if (depth < depths[pixel]) continue
        depths[pixel] = depth
        colours[pixel] = colour
      }
    }
  }
}

function paintDots(screen: Screen, { positions, indices, paint, lift, width: diameter }: Strokes, scale: number): void {
  const { width, height, colours, depths } = screen
  const at = screen.place(positions, lift)
  const { table, fractions } = lookUp(paint)
  const radius = Math.max((diameter * scale) / 2, 0.75)
  for (let index = 0; index < indices.length; index++) {
    const dot = indices[index]
    const x = at[3 * dot]
    const y = at[3 * dot + 1]
    const colour = table[fractions ? entryAt(fractions[dot]) : 0]
    const right = Math.min(x + radius, width - 1)
    for (let row = Math.max(Math.ceil(y - radius), 0); row <= y + radius && row < height; row++) {
      for (let column = Math.max(Math.ceil(x - radius), 0); column <= right; column++) {
        const off = ((column - x) * (column - x) + (row - y) * (row - y)) / (radius * radius)
        // Slightly domed: where flat dots overlap, the nearest wins, and a boundary is not pushed to one side.
        const depth = Math.fround(at[3 * dot + 2] + (DEPTH / 4000) * (1 - off))
        const pixel = row * width + column
        if (off > 1 || depth < depths[pixel]) continue
        depths[pixel] = depth
        colours[pixel] = colour
      }
    }
  }
}
