// Geometric multigrid with Galerkin coarse matrices and the direct solver at the bottom. The V-cycle is symmetric.
import type { Arena } from '../../compute/heap'
import { estimateFactor } from '../dissection'
import { combine, zero } from '../heap-vectors'
import type { Operator } from '../krylov'
import { Multifrontal } from '../multifrontal'
import { finiteRange } from '../vectors'
import { chebyshevWeights, greatestEigenvalue } from './chebyshev'
import { chooseMerging, CoarseLevel, noMerging, widthsOf, type Spacing } from './coarsening'
import { affordableBand, cellsAtJumps, mergeRanges, type CellRanges } from './interfaces'
import { lineRelaxation, pointRelaxation } from './relaxation'
import { Stencil, type LevelMatrix } from './stencil'

export interface CycleOptions {
  readonly spacing: Spacing
  /** A level whose factor takes no more is the bottom. */
  readonly bottomBytes: number
  /** Of the coefficient, where it may have jumps; and the bytes that the factor of their band may take. */
  readonly jumps?: { readonly ranges: CellRanges; readonly bytes: number }
  /** A direction that is not coarsened, and along which whole lines are relaxed. */
  readonly lineAxis?: number
}

/**
 * The jumps that get a band. The Krylov method makes up for smaller ones at less cost than a band has. That is more
 * true of linear cells on the finest level, where a jump cuts off no thin slivers, and a band is dearest.
 */
export const JUMP = 100
export const LARGE_JUMP = 3e3

/** A factor broke down: the matrix is singular to rounding. */
export class Breakdown extends Error {}

/** Approximates inverse(A), from a residual to a solution. On a stencil, the solution must be one of its vectors. */
export function vCycle(arena: Arena, matrix: LevelMatrix, options: CycleOptions, depth = 0): Operator {
  const { lattice } = matrix
  const { spacing, lineAxis, jumps } = options
  const merging = lattice.order > 1 ? noMerging(spacing) : chooseMerging(spacing, lineAxis)
  if (!merging || estimateFactor(lattice).bytes <= options.bottomBytes) return directSolve(arena, matrix)

  const coarse = new CoarseLevel(arena, matrix, spacing, merging)
  const solveCoarse = vCycle(
    arena,
    coarse.matrix,
    {
      ...options,
      spacing: coarse.spacing,
      jumps: jumps && { ranges: mergeRanges(jumps.ranges, merging), bytes: jumps.bytes / 2 },
    },
    depth + 1,
  )
  const [coarseRhs, correction] = [0, 1].map(() => coarse.matrix.vector(arena))
  const vector = (owner: Arena): Float64Array =>
    matrix instanceof Stencil ? matrix.vector(owner) : owner.unsetFloats(lattice.length)
  const work = vector(arena)
  const relax =
    matrix instanceof Stencil && lineAxis !== undefined
      ? lineRelaxation(arena, matrix, lineAxis)
      : pointRelaxation(arena, matrix)
  const degree = degreeFor(lattice.order, spacing, depth)
  const weights = chebyshevWeights(greatestEigenvalue(matrix, relax, vector), 2 + 1.5 * degree ** 2, degree)
  const solveBand = jumps && bandSolve(arena, matrix, jumps)

  const smooth = (rhs: Float64Array, x: Float64Array, steps: readonly number[]): void => {
    for (const weight of steps) {
      matrix.apply(x, work)
      relax(x, weight, rhs, work)
    }
  }
  const residual = (rhs: Float64Array, x: Float64Array): Float64Array => {
    matrix.apply(x, work)
    combine(work, 1, rhs, -1, work)
    return work
  }
  return (rhs, x) => {
    relax(x, weights[0], rhs)
    smooth(rhs, x, weights.slice(1))
    solveBand?.(residual(rhs, x), x)
    coarse.restrict(residual(rhs, x), coarseRhs)
    solveCoarse(coarseRhs, correction)
    coarse.prolong(correction, x, true)
    solveBand?.(residual(rhs, x), x)
    smooth(rhs, x, weights)
  }
}

/**
 * Relaxations before and after the coarse correction. They are cheap on the deeper levels. Quadratic cells coarsen in
 * all directions at once, so flat ones leave more to the smoother.
 */
function degreeFor(order: number, spacing: Spacing, depth: number): number {
  if (order === 1) return depth < 2 ? 1 : 2
  const [thinnest, widest] = finiteRange(Float64Array.from(spacing.flatMap(widthsOf)))
  return Math.min(Math.ceil(1 + Math.sqrt(widest / thinnest - 1e-9)), 8)
}

function directSolve(arena: Arena, matrix: LevelMatrix): Operator {
  const factor = new Multifrontal(arena, matrix.lattice)
  if (!factor.factor(matrix)) throw new Breakdown()
  return (rhs, x) => factor.solveNodal(rhs, x)
}

/** Adds to x the exact correction on the band. */
function bandSolve(
  arena: Arena,
  matrix: LevelMatrix,
  { ranges, bytes }: NonNullable<CycleOptions['jumps']>,
): Operator | undefined {
  const { lattice } = matrix
  const jump = matrix instanceof Stencil || lattice.order > 1 ? JUMP : LARGE_JUMP
  const band = affordableBand(arena, lattice, [cellsAtJumps(lattice, ranges, jump)], bytes)
  if (!band?.factor.factor(matrix)) return undefined
  const step = arena.unsetFloats(lattice.length)
  zero(step)
  return (residual, x) => {
    band.factor.solve(residual, step)
    combine(x, 1, x, 1, step)
    lattice.spread(x)
  }
}
