// Where particles start, in the reference cell.
import type { Grid } from '../fem/grid'
import { Interpolator } from '../fem/interpolator'
import { LocatedPoints } from '../fem/point-batches'
import { gaussRule } from '../fem/quadrature'
import { ModelError } from '../support/errors'

export type Layout = 'spaceFilling' | 'gauss' | 'random'

/** @internal */
export const LAYOUTS: readonly Layout[] = ['spaceFilling', 'gauss', 'random']

/** Steps that fill a line or a square most evenly: from the golden ratio, and from the plastic number. */
const STEPS = { 2: [0.6180339887498949], 3: [0.7548776662466927, 0.5698402909980532] }

/** @internal Every particle has a height of its own, evenly spaced, which resolves layers finely. */
export function spaceFilling(dim: 2 | 3, count: number): Float64Array {
  const locals = new Float64Array(count * dim)
  for (let index = 0; index < count; index++) {
    const [x, z] = STEPS[dim].map((step) => 0.5 + (index - (count - 1) / 2) * step).map((t) => t - Math.floor(t))
    locals.set(
      [x, (index + 0.5) / count, z].slice(0, dim).map((t) => 2 * t - 1),
      index * dim,
    )
  }
  return locals
}

function gauss(dim: number, count: number): Float64Array {
  const across = Math.round(count ** (1 / dim))
  if (across ** dim === count) return gaussRule(dim, across).points
  throw new ModelError(
    `The Gauss layout needs a ${dim === 2 ? 'square' : 'cube'} number of particles a cell, such as ${Math.max(2, across) ** dim}, but got ${count}.`,
  )
}

/** A hash of the counter, so that a seed gives the same particles on every machine. */
function random(length: number, seed: number): Float64Array {
  const mix = (word: number): number => {
    word = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35)
    return (word ^ (word >>> 16)) >>> 0
  }
  const key = mix(seed + 0x9e3779b9)
  return new Float64Array(length).map((_, index) => (mix(mix(index) ^ key) + 0.5) / 2 ** 31 - 1)
}

/** @internal */
export function layOut(grid: Grid, layout: Layout, perCell: number, seed: number): LocatedPoints {
  const { dim, cellCount } = grid
  const cells = new Int32Array(cellCount * perCell)
  for (let cell = 0; cell < cellCount; cell++) cells.fill(cell, cell * perCell, (cell + 1) * perCell)
  if (layout === 'random') return pointsIn(grid, cells, random(cells.length * dim, seed))
  const pattern = layout === 'gauss' ? gauss(dim, perCell) : spaceFilling(dim, perCell)
  const locals = new Float64Array(cells.length * dim)
  for (let cell = 0; cell < cellCount; cell++) locals.set(pattern, cell * pattern.length)
  return pointsIn(grid, cells, locals)
}

/** @internal */
export function pointsIn(grid: Grid, cells: Int32Array, locals: Float64Array): LocatedPoints {
  const points = new LocatedPoints(grid, new Float64Array(locals.length), cells, locals)
  new Interpolator(grid, grid.coords).atAll(points, points.coords)
  return points
}
