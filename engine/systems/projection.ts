import { withArena } from '../compute/heap'
import { checkSettable, evaluateOnCells } from '../fem/evaluate'
import { addSource, sumOverTwins } from '../fem/loads'
import { CellPoints } from '../fem/point-batches'
import { MAX_GAUSS_POINTS, type Rule } from '../fem/quadrature'
import type { Space } from '../fem/space'
import { toFn, type FnLike } from '../function/fn'
import { invertEntries } from '../linalg/heap-vectors'
import { solveRefined, WITH_FACTOR, type LinearSystem } from '../linalg/refinement'
import { divide } from '../linalg/vectors'
import { MeshVariable } from '../mesh/mesh-variable'
import { checkInstance, checkInteger } from '../support/checks'
import { ModelError } from '../support/errors'
import { formatNumber } from '../support/format'
import { checkChoice, checkOptions } from '../support/names'
import { Sampler } from '../swarm/sampler'
import type { Swarm } from '../swarm/swarm'
import { Coefficient } from './coefficient'

export interface ProjectionOptions {
  /**
   * 'average', the default on the mesh, gives each node the mean around it; on Q1 it stays within the function's range.
   * 'leastSquares', the default on the submesh, is the best fit: more accurate for smooth functions, but it rings at jumps.
   */
  method?: 'average' | 'leastSquares'
  /** A direction. Default 2 on Q1 and 3 on Q2. */
  gaussPoints?: number
  /** Weighs this swarm's variables by its particles' volumes, as in a system. */
  voronoiSwarm?: Swarm
}

/** Sets a variable to the projection of a function, such as a strain rate or a swarm variable. */
export function project(variable: MeshVariable, value: FnLike, options: ProjectionOptions = {}): void {
  const { field } = checkInstance('The first argument of project', variable, MeshVariable, 'a mesh variable')
  const { space, grid, components } = field
  checkOptions('project', options, ['method', 'gaussPoints', 'voronoiSwarm'])
  const method = checkChoice('method', options.method ?? (space.continuous ? 'average' : 'leastSquares'), [
    'average',
    'leastSquares',
  ])
  const gaussPoints = checkInteger(
    'gaussPoints',
    options.gaussPoints ?? grid.order + 1,
    grid.order + 1,
    MAX_GAUSS_POINTS,
  )
  const source = toFn(value, 'The value')
  const spread = checkSettable(field, source) === components ? source : Array<FnLike>(components).fill(source)
  const sampler = new Sampler(grid, gaussPoints, options.voronoiSwarm)
  const values = new Coefficient(
    { name: 'The projected value', range: 'finite', components },
    sampler,
    spread,
  ).evaluate()
  field.data.set((method === 'average' ? lumpedProjection : consistentProjection)(space, sampler.rule, values))
}

/** The integral of N_a f, for values of f at the Gauss points. */
function moments(space: Space, rule: Rule, values: Float64Array): Float64Array {
  const sums = new Float64Array((space.nodeCount * values.length) / (space.grid.cellCount * rule.count))
  addSource(space, rule, values, sums)
  return space.continuous ? sumOverTwins(space.grid, sums) : sums
}

/**
 * @internal u_a = integral of N_a f / integral of N_a.
 * A quadratic N_a is negative in places, so in a graded cell its integral can vanish. There the cell's volume is taken
 * as evenly spread.
 */
export function lumpedProjection(space: Space, rule: Rule, values: Float64Array): Float64Array {
  const evenness = evenVolumeFactors(space, rule, values.length)
  const volumes = moments(space, rule, evenness)
  const weighted = values.map((value, at) => value * evenness[at])
  return moments(space, rule, weighted).map((moment, at) => moment / volumes[at])
}

/** For each of `length` values at the Gauss points: the cell's mean det J over that at the point on Q2, and 1 on Q1. */
function evenVolumeFactors({ grid }: Space, rule: Rule, length: number): Float64Array {
  const factors = new Float64Array(length).fill(1)
  if (grid.order === 1 || !grid.deformedCoords) return factors
  const volumes = new CellPoints(grid, rule).measures()
  const components = length / volumes.length
  for (let first = 0; first < volumes.length; first += rule.count) {
    const mean = volumes.subarray(first, first + rule.count).reduce((a, b) => a + b) / 2 ** grid.dim
    for (let point = 0, at = first; point < rule.count; point++, at++) {
      factors.fill((mean * rule.weights[point]) / volumes[at], at * components, (at + 1) * components)
    }
  }
  return factors
}

function consistentProjection(space: Space, rule: Rule, values: Float64Array): Float64Array {
  const volumes = moments(space, rule, evenVolumeFactors(space, rule, values.length))
  const trial = new MeshVariable(space, volumes.length / space.nodeCount)
  return solveMass(moments(space, rule, values), volumes, (nodal) => {
    trial.data.set(nodal)
    return moments(space, rule, evaluateOnCells(trial, space.grid, rule))
  })
}

/** @internal Solves M u = rhs for a mass matrix, preconditioned by its row sums. */
export function solveMass(
  rhs: Float64Array,
  lumped: Float64Array,
  timesMass: (u: Float64Array) => Float64Array,
): Float64Array {
  const solution = new Float64Array(rhs.length)
  const { converged, residual } = withArena((arena) => {
    const system: LinearSystem = {
      scaling: invertEntries(arena.copyFloats(lumped), true),
      contrast: 1,
      precondition: (input, output) => divide(output, input, lumped),
      apply: (input, output) => output.set(timesMass(input)),
    }
    const vectors = { rhs: arena.copyFloats(rhs), solution: arena.unsetFloats(rhs.length) }
    const outcome = solveRefined(system, WITH_FACTOR, vectors, 1e-10)
    solution.set(vectors.solution)
    return outcome
  })
  if (converged) return solution
  throw new ModelError(
    `A projection did not converge: its residual is ${formatNumber(residual)}. Distort the elements less.`,
  )
}
