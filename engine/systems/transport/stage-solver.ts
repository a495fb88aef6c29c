import type { Equations } from '../../conditions/equations'
import { estimateFactorBytes } from '../../linalg/dissection'
import { RESTART, type Operator } from '../../linalg/fgmres'
import { KERNEL_MEMORY_LIMIT } from '../../linalg/kernels'
import { Multifrontal, type CellMatrix } from '../../linalg/multifrontal'
import { solveRefined, type LinearOutcome } from '../../linalg/refinement'
import { SparsePattern } from '../../linalg/sparse'
import { machineMemory } from '../../support/machine'

export interface StageSolution extends LinearOutcome {
  readonly solution: Float64Array
  readonly method: string
  readonly unknowns: number
  readonly factorReused: boolean
}

export const STAGE_TOLERANCE = 1e-8
/** Past these many iterations a full factor is cheaper than the incomplete one, and a fresh factor than a stale one. */
const INCOMPLETE_LIMIT = { 2: 20, 3: 150 }
const STALE_LIMIT = 8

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

  constructor(private readonly equations: Equations) {
    this.pattern = new SparsePattern(equations)
    this.fullFits = 2 * estimateFactorBytes(equations) < Math.min(KERNEL_MEMORY_LIMIT, machineMemory() / 2)
  }

  /** @param cellMatrix gives the cell matrices whose sum is `matrix` */
  prepare(matrix: Float64Array, cellMatrix: CellMatrix, dt: number): (rhs: Float64Array) => StageSolution {
    const { pattern } = this
    const scaling = new Float64Array(pattern.size).map(
      (_, row) => 1 / Math.sqrt(Math.abs(matrix[pattern.diagonals[row]])),
    )
    const apply: Operator = (input, output) => pattern.multiply(matrix, input, output)
    const limit = INCOMPLETE_LIMIT[this.equations.grid.dim]
    let incomplete: Float64Array | undefined

    return (rhs) => {
      const solve = (
        method: string,
        precondition: Operator,
        factorReused: boolean,
        cycles?: number,
      ): StageSolution => ({
        ...solveRefined({ apply, precondition, scaling, contrast: 1 }, rhs, STAGE_TOLERANCE, cycles),
        method,
        unknowns: pattern.size,
        factorReused,
      })
      const withIncomplete = (cycles?: number): StageSolution => {
        if (!incomplete) pattern.factorIncompletely((incomplete = matrix.slice()))
        const factors = incomplete
        return solve('iterative', (input, output) => pattern.solveIncomplete(factors, input, output), false, cycles)
      }

      if (!this.fullFits) return withIncomplete()
      if (dt < this.longStep / 2) {
        const result = withIncomplete(Math.ceil(limit / RESTART))
        if (!result.converged || result.history.length > limit) this.longStep = dt
        if (result.converged) return result
      }
      const full = (this.full ??= new Multifrontal(this.equations, 'lu'))
      const withFull: Operator = (input, output) => full.solve(input, output)
      if (this.fullIsUseful) {
        const result = solve('direct', withFull, true, 1)
        this.fullIsUseful = result.history.length <= STALE_LIMIT
        if (result.converged) return result
      }
      this.fullIsUseful = full.factor(cellMatrix)
      return this.fullIsUseful ? solve('direct', withFull, false) : withIncomplete()
    }
  }
}
