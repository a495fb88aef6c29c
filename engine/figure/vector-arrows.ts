import { indicesOf, strideOf, type Grid } from '../fem/grid'
import { CellPoints } from '../fem/point-batches'
import type { FnLike } from '../function/fn'
import { joined, norm, withThreeComponents } from '../linalg/vectors'
import type { CartesianMesh } from '../mesh/cartesian-mesh'
import { warnings } from '../support/channel'
import { checkInteger } from '../support/checks'
import { checkOptions } from '../support/names'
import { Drawing } from './drawing'
import type { ArrowsLayer } from './frame'

export interface VectorArrowsOptions {
  /** Arrows along the longest side. Default 16 in 2D and 8 in 3D. */
  resolution?: number
}

/** A vector as arrows, scaled so that the longest just fits between its neighbours. */
export class VectorArrows extends Drawing {
  private readonly resolution: number

  constructor(mesh: CartesianMesh, value: FnLike, options: VectorArrowsOptions = {}) {
    super('vis.VectorArrows', mesh, value, 'vector')
    checkOptions('vis.VectorArrows', options, ['resolution'])
    const [usual, most] = this.grid.dim === 2 ? [16, 200] : [8, 40]
    this.resolution = checkInteger('resolution', options.resolution ?? usual, 1, most)
  }

  /** @internal */
  layer(): ArrowsLayer {
    const { grid } = this
    const { min, max } = grid.bounds()
    const sides = max.map((high, axis) => high - min[axis])
    const spacing = Math.max(...sides) / this.resolution
    const counts = sides.map((side) => Math.max(1, Math.round(side / spacing)))
    const program = this.value.compiled(grid.dim)
    const arrows = Array.from({ length: strideOf(counts, grid.dim) }, (_, arrow) => {
      const point = pointAt(
        grid,
        indicesOf(arrow, counts).map((index, axis) => (index + 0.5) / counts[axis]),
      )
      return { coords: point.coords, vector: program.run(point) }
    })
    const finite = arrows.filter(({ vector }) => vector.every(Number.isFinite))
    if (finite.length < arrows.length) {
      warnings.emit(`${arrows.length - finite.length} of ${arrows.length} arrows are not finite, and are left out.`)
    }
    return {
      kind: 'arrows',
      label: this.label,
      points: withThreeComponents(joined(finite.map(({ coords }) => coords)), grid.dim),
      vectors: withThreeComponents(joined(finite.map(({ vector }) => vector)), grid.dim),
      largest: finite.reduce((most, { vector }) => Math.max(most, norm(vector)), 0),
      length: spacing,
    }
  }
}

/** The point at the given fractions of the way through the cells, so that arrows follow a deformed mesh. */
function pointAt(grid: Grid, fractions: readonly number[]): CellPoints {
  const positions = fractions.map((fraction, axis) => fraction * grid.cellRes[axis])
  const cell = positions.reduce((sum, position, axis) => sum + Math.floor(position) * strideOf(grid.cellRes, axis), 0)
  const points = Float64Array.from(positions, (position) => 2 * (position % 1) - 1)
  return new CellPoints(grid, { count: 1, points, weights: Float64Array.of(1) }, Int32Array.of(cell))
}
