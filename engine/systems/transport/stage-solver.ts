import { heapLimit, type Arena } from '../../compute/heap'
import { estimateFactor } from '../../linalg/dissection'
import { invertEntries } from '../../linalg/heap-vectors'
import type { Operator } from '../../linalg/krylov'
import type { CellSum, Lattice } from '../../linalg/lattice'
import { Multifrontal } from '../../linalg/multifrontal'
import { solveRefined, WITH_FACTOR, type Vectors } from '../../linalg/refinement'
import { SparsePattern } from '../../linalg/sparse'
import { during } from '../../support/phases'
import type { LinearSolve } from '../reports'

export const STAGE_TOLERANCE = 1e-8
/** Past these many iterations a full factor is cheaper than the incomplete one, and a fresh factor than a stale one. */
const INCOMPLETE_LIMIT = { 2: 20, 3: 150 }
const STALE_LIMIT = 8
/** The residual is already relative to the step's change, and not to phi. */
const MARGIN = 0.3

/**
 * Solves the systems M + c dt A of an implicit step. For short steps the mass dominates, and an incomplete factor takes
 * a few iterations. Long steps get the full factor, which then serves for as long as the matrix changes little.
 */
export class StageSolver {
  readonly pattern: SparsePattern
  private readonly fullFits: boolean
  private full: Multifrontal | undefined
  private fullIsUseful = false
  /** A step for which the incomplete factor was too slow. */
  private longStep = Infinity

  constructor(
    private readonly arena: Arena,
    readonly lattice: Lattice,
  ) {
    this.pattern = new SparsePattern(arena, lattice)
    this.fullFits = 2 * estimateFactor(lattice).bytes < heapLimit() / 2
  }

  /** @param cells the cell matrices whose sum is `matrix` */
  prepare(arena: Arena, matrix: Float64Array, cells: CellSum, dt: number): (vectors: Vectors) => LinearSolve {
    const { pattern, lattice } = this
    const scaling = arena.unsetFloats(pattern.size)
    for (let row = 0; row < scaling.length; row++) scaling[row] = Math.abs(matrix[pattern.diagonals[row]])
    invertEntries(scaling, true)
    const apply: Operator = (input, output) => pattern.multiply(matrix, input, output)
    const limit = INCOMPLETE_LIMIT[lattice.dim as 2 | 3]
    let incomplete: Operator | undefined

    return (vectors) => {
      const solve = (
        method: string,
        precondition: Operator,
        factorReused: boolean,
        mostIterations = WITH_FACTOR.mostIterations,
      ): LinearSolve => ({
        ...solveRefined(
          { apply, precondition, scaling, contrast: 1 },
          { ...WITH_FACTOR, margin: MARGIN, mostIterations },
          vectors,
          STAGE_TOLERANCE,
        ),
        method,
        unknowns: pattern.size,
        factorReused,
      })
      const withIncomplete = (most?: number): LinearSolve => {
        incomplete ??= during('factor', () => pattern.factorIncompletely(arena, matrix))
        return solve('iterative', incomplete, false, most)
      }

      if (!this.fullFits) return withIncomplete()
      if (dt < this.longStep / 2) {
        const result = withIncomplete(2 * limit)
        if (!result.converged || result.history.length > limit) this.longStep = dt
        if (result.converged) return result
      }
      const numbering = { numbers: pattern.numbers, length: pattern.size }
      const full = (this.full ??= new Multifrontal(this.arena, lattice, { unsymmetric: true, numbering }))
      const withFull: Operator = (input, output) => full.solve(input, output)
      if (this.fullIsUseful) {
        const result = solve('direct', withFull, true, 5 * STALE_LIMIT)
        this.fullIsUseful = result.history.length <= STALE_LIMIT
        if (result.converged) return result
      }
      this.fullIsUseful = during('factor', () => full.factor(cells))
      return this.fullIsUseful ? solve('direct', withFull, false) : withIncomplete()
    }
  }
}
