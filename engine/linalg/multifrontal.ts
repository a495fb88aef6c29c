// The multifrontal factorisation A = L U' of a matrix that is a sum of cell matrices. A itself is never stored.
// There is no pivoting, so the symmetric part of A should be positive definite. Where A is symmetric, U is L.
import { withArena, type Arena } from '../compute/heap'
import { parallel, threadCount } from '../compute/threads'
import { schedule, type Schedule } from './front-schedule'
import { analyse, type Fronts, type Numbering } from './fronts'
import type { CellSum, Lattice } from './lattice'

export interface MultifrontalOptions {
  /** Default false, which is Cholesky's method. */
  readonly unsymmetric?: boolean
  /** By default the lattice's own. */
  readonly numbering?: Numbering
  /** For each cell, whether it has any of the unknowns. */
  readonly cells?: Uint8Array
}

export class Multifrontal {
  private readonly fronts: Fronts
  private readonly plan: Schedule
  private readonly unsymmetric: boolean
  private readonly subtrees: Int32Array
  private readonly levels: Int32Array[]
  private stored: { panels: number; vectors: number; record: Int32Array } | undefined

  /** Orders the unknowns, which serves every later `factor`. The first of those reserves the factor's memory. */
  constructor(
    private readonly arena: Arena,
    private readonly lattice: Lattice,
    { unsymmetric = false, numbering = lattice, cells }: MultifrontalOptions = {},
  ) {
    this.unsymmetric = unsymmetric
    this.fronts = analyse(arena, lattice, numbering, cells)
    this.plan = schedule(this.fronts, unsymmetric ? 2 : 1, threadCount())
    this.subtrees = arena.copyInts(this.plan.subtrees)
    this.levels = this.plan.levels.map((level) => arena.copyInts(level.flatMap((front) => [front, front + 1])))
  }

  get bytes(): number {
    return this.plan.panels
  }

  /** False where a pivot is not positive. The factor is then of no use. */
  factor(matrix: CellSum): boolean {
    const { arena, plan, unsymmetric } = this
    if (!this.stored) {
      const panels = arena.reserve(plan.panels)
      const record = arena.record({ plan: this.fronts.record, panels, unsymmetric })
      this.stored = { panels, vectors: arena.reserve(plan.vectors), record }
    }
    const { panels } = this.stored
    return withArena((work) => {
      const pool = work.reserve(plan.pool)
      const factor = work.record({
        plan: this.fronts.record,
        panels,
        unsymmetric,
        source: matrix.record,
        pool,
        failed: 0,
      })
      const failed = (): boolean => factor[factor.length - 1] !== 0
      parallel('factorSubtree', { ranges: this.subtrees, scratch: plan.stack + matrix.scratch }, factor, plan.stack)
      for (const pieces of plan.jobs) {
        if (!failed()) parallel('factorPieces', { count: pieces.length / 5, piece: 1 }, factor, work.copyInts(pieces))
      }
      return !failed()
    })
  }

  /** solution = inverse(A) rhs, at the unknowns only. The two may be the same array. */
  solve(rhs: Float64Array, solution: Float64Array): void {
    if (!this.stored) throw new Error('A matrix is solved before it is factored.')
    const { record, vectors } = this.stored
    const stages = [this.subtrees, ...this.levels]
    for (const ranges of stages) parallel('forward', { ranges }, record, vectors, rhs)
    for (const ranges of stages.reverse()) parallel('backward', { ranges }, record, vectors, solution)
  }

  /** The same, from a residual on the lattice to a solution. */
  solveNodal(rhs: Float64Array, solution: Float64Array): void {
    this.solve(rhs, solution)
    this.lattice.spread(solution)
  }
}
