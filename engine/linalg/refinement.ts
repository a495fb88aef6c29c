// Solves A x = b by iterative refinement, with a Krylov cycle for each correction, and judges by the true residual.
//
// All norms are those of the scaled system (S A S)(x / S) = S b, with S = 1 / sqrt(diagonal). So they are free of
// units, and weak and strong material count alike.
import { withArena } from '../compute/heap'
import { during } from '../support/phases'
import { combine, dot, scaledNorm, unscaledNorm, zero } from './heap-vectors'
import { gmres, type Krylov, type Preconditioned } from './krylov'

export interface LinearSystem extends Preconditioned {
  /** The coefficient's greatest value over its least. */
  readonly contrast: number
  /** For a singular A: removes the rounding that lies outside its range. */
  readonly makeConsistent?: (residual: Float64Array) => void
}

export interface LinearOutcome {
  readonly converged: boolean
  readonly residual: number
  /** The residual after each iteration: the Krylov method's estimate, and the true one at the end of a cycle. */
  readonly history: readonly number[]
}

export interface Strategy {
  readonly krylov: Krylov
  /** How far below what is needed each cycle aims. */
  readonly margin: number
  readonly mostIterations: number
}

export interface Vectors {
  readonly rhs: Float64Array
  readonly solution: Float64Array
  /** Whether the solution holds a guess. One that is worse than zero is dropped. */
  readonly guessed?: boolean
}

/** An iteration is cheap beside a factorisation, so it pays to aim far below what is needed. */
export const WITH_FACTOR: Strategy = { krylov: gmres(40, 'flexible'), margin: 1e-2, mostIterations: 1000 }

/** The residual that rounding the exact solution to doubles can leave, relative to |x| + |b|. */
const ROUNDING = 16 * Number.EPSILON
/** What one cycle asks of itself at the most; and at the least, where its step has to be accurate in itself. */
const MOST_GAIN = 5e-12
const PROOF_GAIN = 1e-3

/**
 * The residual is |b - A x| / |b|.
 *
 * Where a stiff body floats in weak material, |x| exceeds |b| by the contrast, and no x in doubles has a small
 * residual in that sense. So once it is down to rounding, and a further correction no longer changes x by more than
 * the tolerance, it is taken relative to |x| + |b|.
 */
export function solveRefined(
  system: LinearSystem,
  { krylov, margin, mostIterations }: Strategy,
  { rhs, solution, guessed = false }: Vectors,
  tolerance: number,
): LinearOutcome {
  const { scaling } = system
  const refine = (residual: Float64Array, step: Float64Array, cycleOnce: ReturnType<Krylov>): LinearOutcome => {
    const measure = (): number => {
      system.apply(solution, residual)
      combine(residual, 1, rhs, -1, residual)
      system.makeConsistent?.(residual)
      return scaledNorm(residual, scaling)
    }
    const load = scaledNorm(rhs, scaling)
    let remaining = guessed && load > 0 && dot(solution, solution) > 0 ? measure() : load
    if (!(remaining < load)) {
      zero(solution)
      combine(residual, 1, rhs)
      remaining = load
    }
    // The scaled norm weighs an error in weak material less by the root of the contrast, so the aim is that much lower.
    const aim = (tolerance * load) / Math.sqrt(system.contrast)
    if (remaining === 0) return { converged: true, residual: 0, history: [] }

    const history: number[] = []
    for (let cycle = 1, lastChange = Infinity, atRounding = false; ; cycle++) {
      // However good a guess is, a small change since then must show in the solution.
      const leastGain = cycle === 1 || atRounding ? PROOF_GAIN : margin
      const target = Math.max(Math.min(margin * aim, leastGain * remaining), MOST_GAIN * remaining)
      const estimates = cycleOnce(residual, remaining, target, mostIterations - history.length, step)
      combine(solution, 1, solution, 1, step)

      const before = remaining
      remaining = measure()
      history.push(...[...estimates.slice(0, -1), remaining].map((size) => size / load))
      if (remaining <= aim) return { converged: true, residual: remaining / load, history }
      const terms = unscaledNorm(solution, scaling) + load
      const change = unscaledNorm(step, scaling) / terms
      const proven = target <= PROOF_GAIN * before
      atRounding = remaining <= ROUNDING * terms
      const settled = atRounding && proven && change <= tolerance
      const progressing = remaining < 0.7 * before || (atRounding && (!proven || change < 0.5 * lastChange))
      if (settled || !progressing || history.length >= mostIterations) {
        const relative = remaining / (settled && remaining > tolerance * load ? terms : load)
        return { converged: relative <= tolerance, residual: relative, history }
      }
      if (proven) lastChange = change
    }
  }
  return during('iterations', () =>
    withArena((arena) => refine(arena.unsetFloats(rhs.length), arena.unsetFloats(rhs.length), krylov(arena, system))),
  )
}
