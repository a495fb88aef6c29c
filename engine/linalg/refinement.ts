// Solves A x = b by iterative refinement, with a cycle of FGMRES for each correction, and judges by the true residual.
//
// All norms are those of the scaled system (S A S)(x / S) = S b, with S = 1 / sqrt(diagonal). So they are free of
// units, and weak and strong material count alike.
import { Fgmres, type Operator } from './fgmres'
import { addScaled, divide, multiply, norm, scale } from './vectors'

export interface LinearSystem {
  readonly apply: Operator
  /** Approximates inverse(A). */
  readonly precondition: Operator
  /** S: one positive factor an equation. */
  readonly scaling: Float64Array
  /** The coefficient's greatest value over its least. */
  readonly contrast: number
  /** For a singular A: removes the rounding that lies outside its range. */
  readonly makeConsistent?: (residual: Float64Array) => void
}

export interface LinearOutcome {
  readonly converged: boolean
  readonly residual: number
  /** The residual after each iteration: FGMRES's estimate, and the true one at the end of a cycle. */
  readonly history: readonly number[]
}

/** The residual that rounding the exact solution to doubles can leave, relative to |x| + |b|. */
const ROUNDING = 16 * Number.EPSILON
/** An iteration is cheap beside a factorisation, so each cycle aims this far below what is needed. */
const MARGIN = 1e-2
/** What one cycle asks of itself at the least, and at the most. */
const LEAST_GAIN = 1e-3
const MOST_GAIN = 1e-11

/**
 * The residual is |b - A x| / |b|.
 *
 * Where a stiff body floats in weak material, |x| exceeds |b| by the contrast, and no x in doubles has a small
 * residual in that sense. So once it is down to rounding, and a further correction no longer changes x by more than
 * the tolerance, it is taken relative to |x| + |b|.
 */
export function solveRefined(
  system: LinearSystem,
  rhs: Float64Array,
  tolerance: number,
  maxCycles = 25,
): LinearOutcome & { solution: Float64Array } {
  const { scaling } = system
  const [solution, residual, step, work] = Array.from({ length: 4 }, () => new Float64Array(rhs.length))
  const apply: Operator = (input, output) => {
    system.apply(input, output)
    multiply(output, output, scaling)
  }
  const precondition: Operator = (input, output) => {
    divide(work, input, scaling)
    system.precondition(work, output)
  }
  const sizeOf = (unknowns: Float64Array): number => {
    divide(work, unknowns, scaling)
    return norm(work)
  }

  multiply(residual, rhs, scaling)
  const load = norm(residual)
  if (load === 0) return { solution, converged: true, residual: 0, history: [] }

  // The scaled norm weighs an error in weak material less by the root of the contrast, so the aim is that much lower.
  const aim = (tolerance * load) / Math.sqrt(system.contrast)
  const fgmres = new Fgmres(rhs.length)
  const history: number[] = []
  let remaining = load
  let lastChange = Infinity
  for (let cycle = 1; ; cycle++) {
    const target = Math.max(Math.min(MARGIN * aim, LEAST_GAIN * remaining), MOST_GAIN * remaining)
    const estimates = fgmres.cycle(apply, precondition, residual, target, step)
    addScaled(solution, 1, step)

    system.apply(solution, residual)
    scale(residual, -1)
    addScaled(residual, 1, rhs)
    system.makeConsistent?.(residual)
    multiply(residual, residual, scaling)

    const before = remaining
    remaining = norm(residual)
    history.push(...[...estimates.slice(0, -1), remaining].map((size) => size / load))
    const terms = sizeOf(solution) + load
    const change = sizeOf(step) / terms
    const atRounding = remaining <= ROUNDING * terms
    const settled = atRounding && change <= tolerance
    const progressing = remaining < 0.7 * before || (atRounding && change < 0.5 * lastChange)
    if (remaining <= aim || settled || !progressing || cycle === maxCycles) {
      const relative = remaining / (settled && remaining > tolerance * load ? terms : load)
      return { solution, converged: relative <= tolerance, residual: relative, history }
    }
    lastChange = change
  }
}
