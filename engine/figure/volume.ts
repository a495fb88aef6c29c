import type { Fn, FnLike } from '../function/fn'
import { gridOf, type CartesianMesh } from '../mesh/cartesian-mesh'
import type { Lattice, Layer, LayerOf } from '../picture/frame'
import { pointsOf } from '../picture/lattice'
import { wrongValue } from '../support/checks'
import { checkSolid, checkValue, Drawing } from './drawing'
import { interpolatorOf } from './interpolator'
import { colouringOf, type ColourOptions } from './options'

export interface VolumeOptions extends ColourOptions {
  /** From 0 to 1. Default 0.5. */
  opacity?: number
}

/** Steps along a direction: at least the first, and the mesh's own up to the second. */
const [FEWEST, MOST] = [32, 128]

/** A scalar as fog in a 3D mesh: clear at the low end of the range, and densest at the high end. */
export class Volume extends Drawing {
  private readonly value: Fn
  private readonly style: Omit<LayerOf<'volume'>, 'block'>

  constructor(mesh: CartesianMesh, value: FnLike, options: VolumeOptions = {}) {
    super(gridOf(mesh, 'vis.Volume'))
    checkSolid('vis.Volume', this.grid, 'vis.Surface')
    this.value = checkValue('vis.Volume', this.grid, value, 'scalar')
    const colouring = colouringOf('vis.Volume', this.value, options, ['opacity'])
    const { opacity = 0.5 } = options
    if (typeof opacity !== 'number' || !(opacity >= 0 && opacity <= 1))
      throw wrongValue('opacity', 'from 0 to 1', opacity)
    this.style = { kind: 'volume', ...colouring, opacity }
  }

  /** @internal */
  layer(): Layer {
    const { grid } = this
    const { min, max } = grid.bounds()
    const axes = grid.nodeRes.map((nodes, axis) => {
      const steps = Math.min((nodes - 1) * Math.ceil(FEWEST / (nodes - 1)), MOST)
      return Float64Array.from({ length: steps + 1 }, (_, step) => min[axis] + ((max[axis] - min[axis]) * step) / steps)
    })
    const lattice = { axes: axes as Lattice['axes'], ownPoints: 0 }
    const points = pointsOf(lattice)
    const read = interpolatorOf(this.value, grid)
    const value = new Float64Array(1)
    const values = new Float64Array(points.length / 3).map((_, index) =>
      read(points.subarray(3 * index, 3 * index + 3), value) ? value[0] : NaN,
    )
    return { ...this.style, block: { lattice, values } }
  }
}
