import type { FaceLoad } from '../../conditions/boundary'
import { evaluateOnCells } from '../../fem/evaluate'
import type { Rule } from '../../fem/quadrature'
import type { Space } from '../../fem/space'
import { MeshVariable } from '../../mesh/mesh-variable'

/** One solution of div q = source, q = diffusivity (bodyForce - grad u), with all that went into it. */
export interface DiffusionState {
  readonly space: Space
  readonly rule: Rule
  /** The grid's `deformedCoords` at the time. */
  readonly coords: Float64Array | undefined
  /** At the Gauss points. */
  readonly diffusivity: Float64Array
  readonly bodyForce: Float64Array | undefined
  readonly fluxes: readonly FaceLoad[]
  readonly solution: Float64Array
  /** Of the weak form, with the given fluxes in it, at every node. */
  residual(): Float64Array
}

/** q, as [cell][Gauss point][axis]. */
export function fluxAtGaussPoints({ space, rule, diffusivity, bodyForce, solution }: DiffusionState): Float64Array {
  const potential = new MeshVariable(space, 1)
  potential.data.set(solution)
  const flux = evaluateOnCells(potential.gradient, space.grid, rule)
  const { dim } = space.grid
  for (let point = 0, at = 0; point < diffusivity.length; point++) {
    for (let axis = 0; axis < dim; axis++, at++)
      flux[at] = diffusivity[point] * ((bodyForce ? bodyForce[at] : 0) - flux[at])
  }
  return flux
}
