// Chebyshev smoothing: the relaxations x += inverse(D) (b - A x) / root, for the roots of the Chebyshev polynomial that
// is least on the upper part of the spectrum of inverse(D) A.
import { withArena, type Arena } from '../../compute/heap'
import { combine, dot } from '../heap-vectors'
import type { Relaxation } from './relaxation'
import type { LevelMatrix } from './stencil'

/** Lanczos approaches the greatest eigenvalue from below. */
const LANCZOS_STEPS = 5
const SAFETY = 1.13

/** The weights of the relaxations, for the eigenvalues from `greatest / span` up. */
export function chebyshevWeights(greatest: number, span: number, degree: number): number[] {
  const middle = (greatest + greatest / span) / 2
  return Array.from(
    { length: degree },
    (_, k) => 1 / (middle + (greatest - middle) * Math.cos((Math.PI * (k + 0.5)) / degree)),
  )
}

/** Of inverse(D) A, from the tridiagonal matrix that a few steps of conjugate gradients build on a random load. */
export function greatestEigenvalue(
  matrix: LevelMatrix,
  relax: Relaxation,
  vector: (arena: Arena) => Float64Array,
): number {
  return withArena((arena) => {
    const { lattice } = matrix
    const [residual, direction, work] = [0, 1, 2].map(() => vector(arena))
    fillRandomly(direction)
    lattice.spread(direction)
    matrix.apply(direction, residual)
    const diagonal: number[] = []
    const squares: number[] = []
    for (let step = 0, before = 0, lastLength = 1; step < LANCZOS_STEPS; step++) {
      relax(work, 1, residual)
      const energy = dot(residual, work)
      const ratio = step ? energy / before : 0
      combine(direction, ratio, direction, 1, work)
      matrix.apply(direction, work)
      const length = energy / dot(direction, work)
      if (!(length > 0 && length < Infinity) || (step > 0 && ratio < 1e-20)) break
      diagonal.push(1 / length + ratio / lastLength)
      squares.push(ratio / lastLength ** 2)
      combine(residual, 1, residual, -length, work)
      ;[before, lastLength] = [energy, length]
    }
    return SAFETY * Math.max(1, bisect(diagonal, squares))
  })
}

/** The same numbers on every run. */
function fillRandomly(values: Float64Array): void {
  for (let i = 0, state = 1; i < values.length; i++) values[i] = state = (Math.imul(state, 1664525) + 1013904223) | 0
}

/** The least shift that makes a symmetric tridiagonal matrix negative definite. `squares` are those beside the diagonal. */
function bisect(diagonal: readonly number[], squares: readonly number[]): number {
  let [low, high] = [0, diagonal.reduce((trace, entry) => trace + entry, 0)]
  for (let step = 0; step < 16; step++) {
    const shift = (low + high) / 2
    let pivot = 1
    const definite = diagonal.every((entry, i) => (pivot = shift - entry - squares[i] / pivot) > 0)
    ;[low, high] = definite ? [low, shift] : [shift, high]
  }
  return high
}
