import type { Fn, FnLike } from '../function/fn'
import { gridOf, type CartesianMesh } from '../mesh/cartesian-mesh'
import type { Layer, LayerOf } from '../picture/frame'
import { checkSolid, checkValue, Drawing } from './drawing'
import { checkLevels, colouringOf, type ColourOptions } from './options'
import { sampleDomain } from './sampling'

export interface IsosurfaceOptions extends ColourOptions {
  /** An array of values, or about how many round ones to choose. By default one, halfway through the values. */
  levels?: number | readonly number[]
}

/** Surfaces of equal value in a 3D mesh, each in the colour of its level, and shaded. */
export class Isosurface extends Drawing {
  private readonly value: Fn
  private readonly style: Omit<LayerOf<'isosurface'>, 'block'>

  constructor(mesh: CartesianMesh, value: FnLike, options: IsosurfaceOptions = {}) {
    super(gridOf(mesh, 'vis.Isosurface'))
    checkSolid('vis.Isosurface', this.grid, 'vis.Contours')
    this.value = checkValue('vis.Isosurface', this.grid, value, 'scalar')
    const colouring = colouringOf('vis.Isosurface', this.value, options, ['levels'])
    this.style = { kind: 'isosurface', ...colouring, levels: checkLevels(options.levels ?? 1) }
  }

  /** @internal */
  layer(): Layer {
    return { ...this.style, block: sampleDomain(this.value, this.grid) }
  }
}
