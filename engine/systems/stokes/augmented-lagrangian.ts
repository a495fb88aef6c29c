// The matrix near the Stokes matrix whose factor preconditions it:
//
//   [ K  -B'            ] [v]   [f]
//   [ B   C + M/penalty ] [p] = [g]
//
// With D = inverse(C + M/penalty), that is solved by (K + B' D B) v = f + B' D g and p = D (g - B v), whose matrix is
// positive definite and has the pattern of K. The outer iteration removes the penalty's error.
import type { Arena } from '../../compute/heap'
import { combine } from '../../linalg/heap-vectors'
import type { Operator } from '../../linalg/krylov'
import type { Sweep } from '../../linalg/lattice'
import type { Multifrontal } from '../../linalg/multifrontal'
import { finiteRange } from '../../linalg/vectors'
import { inverseBlocks, multiplyBlocks } from './cell-blocks'
import type { StokesMatrix } from './stokes-matrix'

/** The relative error that the penalty's rounding may cause in the factor's smoothest mode. */
const FACTOR_ERROR = 1e-4
/** Bounds on the penalty over the viscosity in the stiffest cell. */
const LEAST_RATIO = 1e3
const MOST_RATIO = 1e7

/** Turns the forces f into v. Given g, it writes p, or adds it. */
type PenalisedSolve = (forces: Float64Array, continuity: Float64Array, pressure: Float64Array, add: boolean) => void

/**
 * Undefined where the factorisation breaks down.
 * @param penalty one a cell
 * @param cells those with a penalty, if not all have one
 */
export function factorPenalised(
  arena: Arena,
  { coupling, viscous }: StokesMatrix,
  cholesky: Multifrontal,
  penalty: Float64Array,
  cells?: Sweep,
): PenalisedSolve | undefined {
  const { lattice, divergence } = coupling
  const blocks = inverseBlocks(arena, coupling, penalty)
  if (!cholesky.factor(viscous.withPenalty(arena, divergence.record, blocks))) return undefined
  const work = arena.unsetFloats(divergence.pressureSpace.nodeCount)
  return (velocity, continuity, pressure, add) => {
    multiplyBlocks(blocks, continuity, work, false, cells?.cells)
    divergence.addTransposed(1, work, velocity, cells)
    lattice.collect(velocity)
    cholesky.solveNodal(velocity, velocity)
    combine(work, 1, continuity)
    divergence.add(-1, velocity, work, cells)
    multiplyBlocks(blocks, work, pressure, add, cells?.cells)
  }
}

/** @param strength from 1 down: a weaker penalty costs iterations, and gives a factor with less rounding */
export function factorStokes(
  arena: Arena,
  matrix: StokesMatrix,
  cholesky: Multifrontal,
  strength: number,
): Operator | undefined {
  const { coupling } = matrix
  const penalty = penalties(matrix.cellViscosity, Math.max(...coupling.lattice.nodeRes), strength)
  const solve = factorPenalised(arena, matrix, cholesky, penalty)
  if (!solve) return undefined
  return (input, output) => {
    const [forces, continuity] = coupling.split(input)
    const [velocity, pressure] = coupling.split(output)
    combine(velocity, 1, forces)
    solve(velocity, continuity, pressure, false)
  }
}

/**
 * The penalty is as uniform as rounding allows. If it simply followed each cell's viscosity, the pressure in a weak
 * pocket inside strong material would converge slower by the contrast.
 */
function penalties(viscosity: Float64Array, nodesAcross: number, strength: number): Float64Array {
  const [weakest, stiffest] = finiteRange(viscosity)
  const ceiling = Math.max(LEAST_RATIO, FACTOR_ERROR / (Number.EPSILON * nodesAcross ** 2))
  const ratio = Math.max(LEAST_RATIO, Math.min((ceiling * weakest) / stiffest, MOST_RATIO))
  const penalty = new Float64Array(viscosity.length)
  for (let cell = 0; cell < penalty.length; cell++)
    penalty[cell] = strength * Math.min(ratio * stiffest, ceiling * viscosity[cell])
  return penalty
}
