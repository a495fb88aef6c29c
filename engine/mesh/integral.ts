import { componentsOn } from '../fem/evaluate'
import type { Grid } from '../fem/grid'
import { integrateOverFaces, integrateOverVolume } from '../fem/integrate'
import { MAX_GAUSS_POINTS } from '../fem/quadrature'
import { facesWhere, wallsOf, type Faces } from '../fem/walls'
import { toFn, type Fn, type FnLike } from '../function/fn'
import { checkInteger } from '../support/checks'
import { ModelError } from '../support/errors'
import { counted } from '../support/format'
import { checkOptions } from '../support/names'
import { gridOf, type CartesianMesh } from './cartesian-mesh'
import { setOn, type IndexSet } from './index-set'

export interface IntegralOptions {
  /** Integrates over the wall faces whose nodes all lie in this set, as it is now, and not over the volume. */
  surface?: IndexSet
  /** A direction. Default 2 on Q1 and 3 on Q2. */
  gaussPoints?: number
}

/** The integral of a function over the mesh or over some of its walls. It can be evaluated again and again. */
export class Integral {
  private readonly integrand: Fn
  private readonly grid: Grid
  private readonly gaussPoints: number
  private readonly faces: Faces[] | undefined

  constructor(integrand: FnLike, mesh: CartesianMesh, options: IntegralOptions = {}) {
    checkOptions('Integral', options, ['surface', 'gaussPoints'])
    this.integrand = toFn(integrand, 'The integrand')
    this.grid = gridOf(mesh, 'an Integral')
    componentsOn(this.integrand, this.grid)
    this.gaussPoints = checkInteger('gaussPoints', options.gaussPoints ?? this.grid.order + 1, 1, MAX_GAUSS_POINTS)
    if (options.surface === undefined) return
    const surface = setOn(this.grid, options.surface, 'The surface')
    this.faces = facesWhere(this.grid, wallsOf(this.grid), (node) => surface.has(node))
    if (this.faces.length === 0) {
      throw new ModelError(
        `The surface has ${counted(surface.size, 'node')}, but no whole boundary face. Use a wall, such as mesh.walls('top').`,
      )
    }
  }

  /** One number a component, from the present values. */
  evaluate(): number[] {
    const { integrand, grid, gaussPoints, faces } = this
    return faces
      ? integrateOverFaces(integrand, grid, gaussPoints, faces)
      : integrateOverVolume(integrand, grid, gaussPoints)
  }
}
