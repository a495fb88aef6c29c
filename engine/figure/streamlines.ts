import type { Fn, FnLike } from '../function/fn'
import { indicesOf, strideOf } from '../linalg/numbering'
import { withThreeComponents } from '../linalg/vectors'
import { gridOf, type CartesianMesh } from '../mesh/cartesian-mesh'
import type { Layer } from '../picture/frame'
import { checkInteger, checkNumbers, wrongValue } from '../support/checks'
import { ModelError } from '../support/errors'
import { formatPoint } from '../support/format'
import { checkValue, Drawing } from './drawing'
import { penOf, type LineOptions } from './options'
import { Tracer } from './tracer'

export interface StreamlinesOptions extends LineOptions {
  /** About how many lines fit across the longest side. Default 20 in 2D and 5 in 3D. */
  resolution?: number
  /** Draws just the lines through these points, each as far as it goes. */
  seeds?: readonly (readonly number[])[]
}

/** Lines that follow a vector, evenly spaced or through chosen points. */
export class Streamlines extends Drawing {
  private readonly value: Fn
  private readonly pen: { label: string; colour?: string }
  private readonly resolution: number
  private readonly seeds?: number[][]

  constructor(mesh: CartesianMesh, value: FnLike, options: StreamlinesOptions = {}) {
    super(gridOf(mesh, 'vis.Streamlines'))
    const { dim } = this.grid
    this.value = checkValue('vis.Streamlines', this.grid, value, 'vector')
    this.pen = penOf('vis.Streamlines', this.value, options, ['resolution', 'seeds'])
    const [usual, most] = dim === 2 ? [20, 100] : [5, 16]
    this.resolution = checkInteger('resolution', options.resolution ?? usual, 1, most)
    const { seeds } = options
    if (seeds !== undefined && !Array.isArray(seeds)) throw wrongValue('seeds', 'an array of points', seeds)
    this.seeds = seeds?.map((seed, index) => checkNumbers(`Seed ${index}`, seed, [dim]))
  }

  /** @internal */
  layer(): Layer {
    const { grid, seeds } = this
    const { min, max } = grid.bounds()
    const sides = max.map((high, axis) => high - min[axis])
    const spacing = Math.min(Math.max(...sides) / this.resolution, Math.min(...sides) / (grid.dim === 2 ? 4 : 2))
    const tracer = new Tracer(this.value, grid, Math.max(spacing, Math.max(...sides) / 400))
    const stray = seeds?.find((seed) => !tracer.covers(seed))
    if (stray) throw new ModelError(`The seed ${formatPoint(stray)} is outside the mesh. Choose points inside it.`)

    const lines = seeds?.map((seed) => tracer.through(seed)) ?? []
    const counts = sides.map((side) => Math.ceil((3 * side) / tracer.spacing))
    for (let place = 0; !seeds && place < strideOf(counts, grid.dim); place++) {
      lines.push(
        tracer.apart(
          indicesOf(place, counts).map((index, axis) => min[axis] + (sides[axis] * (index + 0.5)) / counts[axis]),
        ),
      )
    }
    const drawn = lines.filter((line) => line.length > 1)
    let end = 0
    return {
      kind: 'streamlines',
      ...this.pen,
      points: withThreeComponents(Float64Array.from(drawn.flat(2)), grid.dim),
      ends: Int32Array.from(drawn, (line) => (end += line.length)),
    }
  }
}
