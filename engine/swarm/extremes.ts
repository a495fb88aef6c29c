// The least and greatest value of a function, over a mesh or a swarm.
import { cellBatches, componentsOn } from '../fem/evaluate'
import { evenlySpaced, samples, tensorRule } from '../fem/quadrature'
import { toFn, type FnLike } from '../function/fn'
import type { Points } from '../function/points'
import { CartesianMesh } from '../mesh/cartesian-mesh'
import { wrongValue } from '../support/checks'
import { ModelError } from '../support/errors'
import { Swarm } from './swarm'

/** The least value of a scalar on the particles of a swarm, or on a lattice of half the nodes' spacing in each cell. */
export function minimum(value: FnLike, over: CartesianMesh | Swarm): number {
  return extreme('min', value, over)
}

/** The greatest value of a scalar on the particles of a swarm, or on a lattice of half the nodes' spacing in each cell. */
export function maximum(value: FnLike, over: CartesianMesh | Swarm): number {
  return extreme('max', value, over)
}

/** NaN anywhere gives NaN. */
function extreme(kind: 'min' | 'max', value: FnLike, over: CartesianMesh | Swarm): number {
  const name = `${kind}imum`
  if (!(over instanceof Swarm || over instanceof CartesianMesh))
    throw wrongValue(`The second argument of ${name}`, 'a mesh or a swarm', over)
  const { grid } = over instanceof Swarm ? over.mesh : over
  const fn = toFn(value, `The first argument of ${name}`)
  const components = componentsOn(fn, grid)
  if (components !== 1)
    throw new ModelError(`${name} needs a scalar, but got ${components} components. Use fn.norm, or at().`)
  if (over instanceof Swarm && over.particleCount === 0)
    throw new ModelError(`A swarm with no particles has no ${name}. Populate it first.`)

  const lattice = tensorRule(grid.cellRes.map(() => samples(evenlySpaced(2 * grid.order + 1))))
  const batches: Iterable<Points> = over instanceof Swarm ? [over.points()] : cellBatches(grid, lattice)
  const sign = kind === 'min' ? -1 : 1
  let best = -Infinity
  for (const batch of batches) {
    const values = fn.compiled(grid.dim).run(batch)
    for (let i = 0; i < values.length; i++) best = Math.max(best, sign * values[i])
  }
  return sign * best
}
