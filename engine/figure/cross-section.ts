import type { Fn, FnLike } from '../function/fn'
import { gridOf, type CartesianMesh } from '../mesh/cartesian-mesh'
import type { Bounds, Colouring, Layer, Point3 } from '../picture/frame'
import { reachAlong } from '../picture/lattice'
import { dot } from '../picture/projection'
import { checkNumbers, wrongValue } from '../support/checks'
import { ModelError } from '../support/errors'
import { AXES, formatPoint } from '../support/format'
import { checkChoice } from '../support/names'
import { checkSolid, checkValue, Drawing } from './drawing'
import { colouringOf, type ColourOptions } from './options'
import { sampleDomain } from './sampling'

export interface CrossSectionOptions extends ColourOptions {
  /** The direction across the plane: an axis, or a vector. Default 'z'. */
  normal?: 'x' | 'y' | 'z' | readonly number[]
  /** A point in the plane. By default the middle of the domain. */
  through?: readonly number[]
}

/** A scalar as colours on a plane through a 3D mesh. The workbench can move the plane with no rerun. */
export class CrossSection extends Drawing {
  private readonly value: Fn
  private readonly colouring: Colouring
  private readonly normal: Point3
  private readonly through?: Point3

  constructor(mesh: CartesianMesh, value: FnLike, options: CrossSectionOptions = {}) {
    super(gridOf(mesh, 'vis.CrossSection'))
    checkSolid('vis.CrossSection', this.grid, 'vis.Surface')
    this.value = checkValue('vis.CrossSection', this.grid, value, 'scalar')
    this.colouring = colouringOf('vis.CrossSection', this.value, options, ['normal', 'through'])
    const { normal = 'z', through } = options
    const vector =
      typeof normal === 'string'
        ? AXES.map((axis) => Number(axis === checkChoice('axis', normal, AXES)))
        : checkNumbers('normal', normal, [3])
    if (vector.every((part) => part === 0)) throw wrongValue('normal', 'a direction', normal)
    this.normal = vector.map((part) => part / Math.hypot(...vector)) as Point3
    if (through !== undefined) this.through = checkNumbers('through', through, [3]) as Point3
  }

  /** @internal */
  layer(bounds: Bounds): Layer {
    const { normal, through } = this
    const [low, high] = reachAlong(bounds, normal)
    const position = through ? (dot(through, normal) - low) / (high - low) : 0.5
    if (through && Math.abs(position - 0.5) > 0.5 + 1e-9) {
      throw new ModelError(
        `The plane through ${formatPoint(through)} misses the mesh, which spans ${formatPoint(bounds.min)} to ` +
          `${formatPoint(bounds.max)}. Choose a point inside it.`,
      )
    }
    return { kind: 'section', ...this.colouring, block: sampleDomain(this.value, this.grid), normal, position }
  }
}
