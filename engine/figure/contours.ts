import type { Fn, FnLike } from '../function/fn'
import { gridOf, type CartesianMesh } from '../mesh/cartesian-mesh'
import type { Layer, LayerOf } from '../picture/frame'
import { checkValue, Drawing } from './drawing'
import { checkLevels, penOf, type LineOptions } from './options'
import { sampleSheets } from './sampling'

export interface ContoursOptions extends LineOptions {
  /** An array of values, or about how many round ones to choose. Default 10. */
  levels?: number | readonly number[]
}

/** Lines of equal value: over the domain in 2D, and on its walls in 3D. */
export class Contours extends Drawing {
  private readonly value: Fn
  private readonly style: Omit<LayerOf<'contours'>, 'sheets'>

  constructor(mesh: CartesianMesh, value: FnLike, options: ContoursOptions = {}) {
    super(gridOf(mesh, 'vis.Contours'))
    this.value = checkValue('vis.Contours', this.grid, value, 'scalar')
    const pen = penOf('vis.Contours', this.value, options, ['levels'])
    this.style = { kind: 'contours', ...pen, levels: checkLevels(options.levels ?? 10) }
  }

  /** @internal */
  layer(): Layer {
    return { ...this.style, sheets: sampleSheets(this.value, this.grid) }
  }
}
