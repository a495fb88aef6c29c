// Translations and rotations strain nothing, so only Dirichlet conditions and periodic walls can rule them out.
import type { Grid } from '../../fem/grid'
import { invertJacobian } from '../../linalg/dense'
import { strideOf } from '../../linalg/numbering'
import type { IndexSet } from '../../mesh/index-set'
import { ModelError } from '../../support/errors'
import { AXES, formatNumber } from '../../support/format'
import type { Notice } from '../system'
import { isDiscretisationError } from './discretisation-error'

/** The periodic directions along which the whole fluid may drift. Any other free motion is an error. */
export function driftAxes(grid: Grid, held: readonly IndexSet[]): number[] {
  const free = held.flatMap((nodes, axis) => (nodes.size === 0 ? [axis] : []))
  const open = free.filter((axis) => !grid.periodic[axis]).map((axis) => AXES[axis])
  if (open.length > 0) throw freeMotion(`move along ${open.join(' and ')}`, `the ${open.join(' and ')} velocity`)
  if (mayRotate(grid, held)) throw freeMotion('rotate', 'the normal velocity of a wall')
  return free
}

function freeMotion(motion: string, what: string): ModelError {
  return new ModelError(
    `The problem has no unique solution: a rigid motion is left free, as the whole fluid can ${motion}. ` +
      `Hold ${what} with a DirichletCondition, freeSlip or noSlip.`,
  )
}

/**
 * A rotation w is ruled out where two places must have the same velocity in component i, but (w x offset)_i is not zero.
 * Some rotation is left if the Gram matrix of those linear forms in w is singular.
 */
function mayRotate(grid: Grid, held: readonly IndexSet[]): boolean {
  const { dim, nodeRes } = grid
  const { min, max } = grid.bounds()
  const size = Math.hypot(...max.map((high, axis) => high - min[axis]))
  const gram = new Float64Array(9)
  const form = new Float64Array(3)
  const tie = (i: number, from: number, to: number): void => {
    const offset = (axis: number): number =>
      axis < dim ? (grid.coordAlong(to, axis) - grid.coordAlong(from, axis)) / size : 0
    form[i] = 0
    form[(i + 1) % 3] = offset((i + 2) % 3)
    form[(i + 2) % 3] = -offset((i + 1) % 3)
    for (let at = 0; at < 9; at++) gram[at] += form[Math.floor(at / 3)] * form[at % 3]
  }
  for (const [i, nodes] of held.entries()) {
    const [first] = nodes
    for (const node of nodes) tie(i, first, node)
    for (let axis = 0; axis < dim; axis++)
      if (grid.periodic[axis]) tie(i, 0, (nodeRes[axis] - 1) * strideOf(nodeRes, axis))
  }
  const diagonal = dim === 2 ? [gram[8]] : [gram[0], gram[4], gram[8]]
  if (diagonal.some((entry) => entry < 1e-20)) return true
  return dim === 3 && invertJacobian(gram, 3, new Float64Array(9), 0) < 1e-12 * gram[0] * gram[4] * gram[8]
}

/** Refuses a net force along a direction of free drift, and takes what quadrature leaves of it out of the load. */
export function balanceForces(axis: number, dim: number, load: Float64Array, finerNet: () => number): Notice {
  let net = 0
  let along = 0
  for (let i = axis; i < load.length; i += dim) {
    net += load[i]
    along += Math.abs(load[i])
  }
  const name = AXES[axis]
  const rounding = 1e-10 * along + 1e-14 * load.reduce((sum, force) => sum + Math.abs(force), 0)
  if (Math.abs(net) > rounding && !isDiscretisationError(net, finerNet(), along)) {
    throw new ModelError(
      `The problem has no solution: a rigid motion along the periodic ${name} direction is left free, and a net force of ` +
        `${formatNumber(net)} pushes that way. Balance the forces, or hold the ${name} velocity on a wall.`,
    )
  }
  for (let i = axis; i < load.length; i += dim) load[i] -= (net * dim) / load.length
  return {
    topic: `drift ${name}`,
    message: `Nothing holds the flow along the periodic ${name} direction. The free drift was removed: the mean ${name} velocity is zero.`,
  }
}

/** Makes the volume mean of one component zero. */
export function removeDrift(axis: number, velocity: Float64Array, volumes: Float64Array): void {
  const dim = velocity.length / volumes.length
  let momentum = 0
  let volume = 0
  for (let node = 0; node < volumes.length; node++) {
    momentum += volumes[node] * velocity[dim * node + axis]
    volume += volumes[node]
  }
  for (let i = axis; i < velocity.length; i += dim) velocity[i] -= momentum / volume
}
