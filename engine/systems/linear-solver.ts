// Solves one system again and again: chooses the method, and keeps a factor or multigrid levels while they serve.
import { Arena, heapLimit } from '../compute/heap'
import type { Krylov, Operator } from '../linalg/krylov'
import type { Lattice } from '../linalg/lattice'
import { Multifrontal } from '../linalg/multifrontal'
import { Breakdown } from '../linalg/multigrid/v-cycle'
import {
  solveRefined,
  WITH_FACTOR,
  type LinearOutcome,
  type LinearSystem,
  type Strategy,
  type Vectors,
} from '../linalg/refinement'
import { equal } from '../linalg/vectors'
import { during } from '../support/phases'
import { directCosts, multigridCosts, totalTime, type Costs, type LinearSettings } from './method'

/** Arrays that something was computed from. Scripts write to `.data` freely, so only the values themselves can tell. */
export type Inputs = readonly (Float64Array | undefined)[]

export function sameInputs(a: Inputs | undefined, b: Inputs): boolean {
  return a?.every((values, i) => values === b[i] || (values && b[i] && equal(values, b[i]))) ?? false
}

/** One matrix, and the ways to precondition it. */
export interface Matrix extends Omit<LinearSystem, 'precondition'> {
  /** The viscosity or diffusivity at the Gauss points, and all else that the matrix comes from. */
  readonly coefficient: Float64Array
  readonly otherInputs: Inputs
  /**
   * Each factors the matrix, or one near it, and is tried where those before it fail. What it returns outlives the
   * matrix, for as long as `otherInputs` stay the same.
   */
  readonly factorings: readonly ((arena: Arena, cholesky: Multifrontal) => Operator | undefined)[]
  readonly krylov: Krylov
  multigrid(arena: Arena): Operator
}

export interface Solved extends LinearOutcome {
  readonly method: 'direct' | 'multigrid'
  readonly factorReused: boolean
}

interface Kept {
  readonly arena: Arena
  readonly matrix: Matrix
  readonly precondition: Operator
}

const MOST_ITERATIONS = 3000
const LEAST_RESIDUAL = 2e-15
/** The gain that a solve from the last solution has to make, roughly. */
const USUAL_GAIN = 1e-10

function besideMultigrid({ krylov }: Matrix, mostIterations: number): Strategy {
  return { krylov, margin: 0.7, mostIterations }
}

export class LinearSolver {
  private readonly direct: Costs
  /** Corrected by the first solve with each matrix. */
  private multigrid: Costs
  /** What multigrid has cost on the present matrix, and whether it has ever stalled. */
  private spent = 0
  private stalled = false
  private cholesky: Multifrontal | undefined
  private factor: (Kept & { readonly factoring: number }) | undefined
  private levels: Kept | undefined

  constructor(
    private readonly arena: Arena,
    private readonly lattice: Lattice,
  ) {
    this.direct = directCosts(lattice)
    this.multigrid = multigridCosts(lattice)
  }

  /** Undefined where the matrix is singular to rounding. */
  solve(matrix: Matrix, vectors: Vectors, { method, tolerance }: LinearSettings): Solved | undefined {
    if (this.levels?.matrix !== matrix) this.dropLevels()
    const mayFactor = method === 'direct' || (method === 'auto' && this.direct.bytes <= heapLimit())
    if (!mayFactor) return this.withMultigrid(matrix, vectors, tolerance, MOST_ITERATIONS)
    if (method === 'auto' && this.multigridIsFaster(matrix)) {
      // It has stalled once it has cost as much as a factor, and twice what it should.
      const patience = Math.max(
        totalTime(this.direct) / this.multigrid.iteration,
        2 * multigridCosts(this.lattice).iterations,
      )
      const solved = this.withMultigrid(matrix, vectors, tolerance, Math.min(Math.ceil(patience), MOST_ITERATIONS))
      if (solved?.converged) return solved
      this.stalled = true
    }
    this.dropLevels()
    return this.withFactor(matrix, vectors, tolerance)
  }

  /** Goes on from what `solve` gave, where only this share of the load matters, as far as rounding lets it. */
  improve(matrix: Matrix, vectors: Vectors, solved: Solved, share: number, { tolerance }: LinearSettings): Solved {
    const weighting = Math.sqrt(matrix.contrast)
    const wanted = Math.max((share * tolerance) / weighting, LEAST_RESIDUAL)
    if (!(share < 1 && solved.converged && solved.residual > wanted)) return solved
    const { precondition } = (this.levels ?? this.factor) as Kept
    const strategy = this.levels ? besideMultigrid(matrix, MOST_ITERATIONS) : WITH_FACTOR
    const { residual, history } = solveRefined(
      { ...matrix, precondition },
      strategy,
      { ...vectors, guessed: true },
      wanted * weighting,
    )
    return { ...solved, converged: residual <= tolerance, residual, history: [...solved.history, ...history] }
  }

  /** To be called before anything that a factoring's result uses is released. */
  forget(): void {
    this.dropFactor()
    this.dropLevels()
  }

  /** On a matrix that stays the same, it counts as slower once it has cost as much as a factor, which pays off from then on. */
  private multigridIsFaster(matrix: Matrix): boolean {
    if (this.stalled || this.factor?.matrix === matrix) return false
    return Math.max(totalTime(this.multigrid), this.spent) < totalTime(this.direct)
  }

  private dropLevels(): void {
    this.levels?.arena.release()
    this.levels = undefined
    this.spent = 0
  }

  private withMultigrid(
    matrix: Matrix,
    vectors: Vectors,
    tolerance: number,
    mostIterations: number,
  ): Solved | undefined {
    const factorReused = this.levels !== undefined
    const arena = this.levels?.arena ?? new Arena(this.arena)
    try {
      this.levels ??= { arena, matrix, precondition: during('multigrid setup', () => matrix.multigrid(arena)) }
    } catch (error) {
      if (!(error instanceof Breakdown)) throw error
      arena.release()
      return undefined
    }
    const system = { ...matrix, precondition: this.levels.precondition }
    const outcome = solveRefined(system, besideMultigrid(matrix, mostIterations), vectors, tolerance)
    if (!factorReused) this.multigrid = { ...this.multigrid, iterations: outcome.history.length }
    this.spent += outcome.history.length * this.multigrid.iteration
    return { ...outcome, method: 'multigrid', factorReused }
  }

  private withFactor(matrix: Matrix, vectors: Vectors, tolerance: number): Solved | undefined {
    // The matrix's own factor gains little from a guess, and without one its result does not depend on earlier solves.
    const solve = ({ precondition, matrix: factored }: Kept, factorReused: boolean): Solved => ({
      ...solveRefined(
        { ...matrix, precondition },
        WITH_FACTOR,
        { ...vectors, guessed: factored !== matrix },
        tolerance,
      ),
      method: 'direct',
      factorReused,
    })
    let best: { solved: Solved; solution?: Float64Array } | undefined
    let first = 0
    const { factor } = this
    if (factor && (factor.matrix === matrix || this.staleFactorPays(factor.matrix, matrix))) {
      const solved = solve(factor, true)
      if (solved.converged) return solved
      if (factor.matrix === matrix)
        [best, first] = [{ solved, solution: vectors.solution.slice() }, factor.factoring + 1]
    }
    for (let factoring = first; factoring < matrix.factorings.length; factoring++) {
      const fresh = during('factor', () => this.refactor(matrix, factoring))
      if (!fresh) continue
      const solved = solve(fresh, false)
      if (solved.converged) return solved
      if (!best || !(best.solved.residual <= solved.residual)) best = { solved, solution: vectors.solution.slice() }
    }
    this.dropFactor()
    if (best?.solution) vectors.solution.set(best.solution)
    return best?.solved
  }

  private refactor(matrix: Matrix, factoring: number): Kept | undefined {
    this.dropFactor()
    this.cholesky ??= new Multifrontal(this.arena, this.lattice)
    const arena = new Arena(this.arena)
    const precondition = matrix.factorings[factoring](arena, this.cholesky)
    if (!precondition) arena.release()
    this.factor = precondition && { arena, matrix, precondition, factoring }
    return this.factor
  }

  private dropFactor(): void {
    this.factor?.arena.release()
    this.factor = undefined
  }

  /** Where new coefficient / old spans a factor k, each iteration gains about (sqrt(k) - 1) / (sqrt(k) + 1). */
  private staleFactorPays(old: Matrix, matrix: Matrix): boolean {
    // A part of the first factor's cost: a new one has its memory already, and would serve the next matrices too.
    const affordable = totalTime(this.direct) / this.direct.iteration / 3
    const gain = USUAL_GAIN ** (1 / affordable)
    const widest = ((1 + gain) / (1 - gain)) ** 2
    const [before, now] = [old.coefficient, matrix.coefficient]
    let [low, high] = [1, 1]
    for (let i = 0; i < now.length && high <= widest * low; i++) {
      const ratio = now[i] / before[i]
      if (ratio < low) low = ratio
      if (ratio > high) high = ratio
    }
    return high <= widest * low && sameInputs(old.otherInputs, matrix.otherInputs)
  }
}
