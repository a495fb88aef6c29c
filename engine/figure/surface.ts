import type { Fn, FnLike } from '../function/fn'
import { gridOf, type CartesianMesh } from '../mesh/cartesian-mesh'
import type { Colouring, Layer } from '../picture/frame'
import { checkType } from '../support/checks'
import { checkValue, Drawing } from './drawing'
import { colouringOf, type ColourOptions } from './options'
import { sampleSheets } from './sampling'

export interface SurfaceOptions extends ColourOptions {
  /** True, the default, samples as finely as the mesh's variables need. False samples finer, for other functions. */
  onMesh?: boolean
}

/** A scalar as colours: over the domain in 2D, and on its walls in 3D. */
export class Surface extends Drawing {
  private readonly value: Fn
  private readonly colouring: Colouring
  private readonly onMesh: boolean

  constructor(mesh: CartesianMesh, value: FnLike, options: SurfaceOptions = {}) {
    super(gridOf(mesh, 'vis.Surface'))
    this.value = checkValue('vis.Surface', this.grid, value, 'scalar')
    this.colouring = colouringOf('vis.Surface', this.value, options, ['onMesh'])
    this.onMesh = options.onMesh ?? true
    checkType('onMesh', this.onMesh, 'boolean')
  }

  /** @internal */
  layer(): Layer {
    return { kind: 'surface', ...this.colouring, sheets: sampleSheets(this.value, this.grid, this.onMesh) }
  }
}
