import type { Grid } from '../fem/grid'
import { CellPoints } from '../fem/point-batches'
import type { Fn, FnLike } from '../function/fn'
import { indicesOf, strideOf } from '../linalg/numbering'
import { joined, withThreeComponents } from '../linalg/vectors'
import { gridOf, type CartesianMesh } from '../mesh/cartesian-mesh'
import type { Layer } from '../picture/frame'
import { warnings } from '../support/channel'
import { checkInteger } from '../support/checks'
import { checkValue, Drawing } from './drawing'
import { penOf, type LineOptions } from './options'

export interface VectorArrowsOptions extends LineOptions {
  /** Arrows along the longest side. Default 16 in 2D and 8 in 3D. */
  resolution?: number
}

/** A vector as arrows, scaled so that the longest just fits between its neighbours. */
export class VectorArrows extends Drawing {
  private readonly value: Fn
  private readonly pen: { label: string; colour?: string }
  private readonly resolution: number

  constructor(mesh: CartesianMesh, value: FnLike, options: VectorArrowsOptions = {}) {
    super(gridOf(mesh, 'vis.VectorArrows'))
    this.value = checkValue('vis.VectorArrows', this.grid, value, 'vector')
    this.pen = penOf('vis.VectorArrows', this.value, options, ['resolution'])
    const [usual, most] = this.grid.dim === 2 ? [16, 200] : [8, 40]
    this.resolution = checkInteger('resolution', options.resolution ?? usual, 1, most)
  }

  /** @internal */
  layer(): Layer {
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
      ...this.pen,
      points: withThreeComponents(joined(finite.map(({ coords }) => coords)), grid.dim),
      vectors: withThreeComponents(joined(finite.map(({ vector }) => vector)), grid.dim),
      largest: finite.reduce((most, { vector }) => Math.max(most, Math.hypot(...vector)), 0),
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
