import { toFn } from '../function/fn'
import { gridOf, type CartesianMesh } from '../mesh/cartesian-mesh'
import type { Layer } from '../picture/frame'
import { Drawing } from './drawing'
import { penOf, type LineOptions } from './options'
import { sampleSheets } from './sampling'

/** The edges of the elements: all of them in 2D, and those on the walls in 3D. */
export class Mesh extends Drawing {
  private readonly pen: { label: string; colour?: string }

  constructor(mesh: CartesianMesh, options: LineOptions = {}) {
    super(gridOf(mesh, 'vis.Mesh'))
    this.pen = penOf('vis.Mesh', undefined, options, [])
  }

  /** @internal Sampled as a field is, so that a quadratic element's edges curve. */
  layer(): Layer {
    const sheets = sampleSheets(toFn(0), this.grid).map(({ lattice }) => lattice)
    const stride = (sheets[0].axes[1].length - 1) / this.grid.cellRes[1]
    return { kind: 'mesh', ...this.pen, sheets, stride }
  }
}
