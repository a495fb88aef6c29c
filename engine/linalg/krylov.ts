// One cycle of a Krylov method on A d = r, from d = 0. Residuals are measured as |S r|, for the system's scaling S.
import type { Arena } from '../compute/heap'
import { addCombination, combine, dot, dots, scaledNorm, zero } from './heap-vectors'

/** On vectors in the heap. It overwrites the output. */
export type Operator = (input: Float64Array, output: Float64Array) => void

export interface Preconditioned {
  readonly apply: Operator
  /** Approximates inverse(A). */
  readonly precondition: Operator
  /** S: one positive factor an entry. */
  readonly scaling: Float64Array
}

/**
 * Writes d into `step`, and spoils the residual, whose size is given. Ends when the estimated residual is at most
 * `target`, or after `most` iterations, or sooner where the method restarts. Returns that estimate after each iteration.
 */
export type Cycle = (residual: Float64Array, size: number, target: number, most: number, step: Float64Array) => number[]

export type Krylov = (arena: Arena, system: Preconditioned) => Cycle

/** For a matrix and a preconditioner that are both symmetric and positive definite. */
export const conjugateGradients: Krylov = (arena, { apply, precondition, scaling }) => {
  const [direction, work] = [0, 1].map(() => arena.unsetFloats(scaling.length))
  return (residual, size, target, most, step) => {
    const estimates: number[] = []
    // Of unit size, so that no product overflows.
    combine(residual, 1 / size, residual)
    zero(step)
    for (let before = 0, left = size; estimates.length < most && left > target;) {
      precondition(residual, work)
      const energy = dot(residual, work)
      if (before) combine(direction, energy / before, direction, 1, work)
      else combine(direction, 1, work)
      before = energy
      apply(direction, work)
      const length = energy / dot(direction, work)
      if (!(length > 0 && length < Infinity)) break
      combine(step, 1, step, length * size, direction)
      combine(residual, 1, residual, -length, work)
      estimates.push((left = size * scaledNorm(residual, scaling)))
    }
    return estimates
  }
}

/**
 * GMRES: minimises |r - A d| over d in the span of the preconditioned Arnoldi vectors. The flexible kind keeps those
 * too, for twice the memory, and then allows for the preconditioner's rounding.
 */
export function gmres(restart: number, kind: 'flexible' | 'plain'): Krylov {
  return (arena, { apply, precondition, scaling }) => {
    const arnoldi: Float64Array[] = []
    const directions: Float64Array[] = []
    const vector = (store: Float64Array[], index: number): Float64Array =>
      (store[index] ??= arena.unsetFloats(scaling.length))

    /** For each Arnoldi vector, its products with those before it: zero but for rounding. */
    const overlaps: number[][] = []

    /**
     * Gram-Schmidt with all products taken in one pass. Allowing for the overlaps makes it as stable as the modified
     * kind. Returns the Hessenberg column, whose last entry is the size of what is left.
     */
    function orthonormalise(next: Float64Array, basis: readonly Float64Array[]): number[] {
      const column = dots([next, basis[basis.length - 1]], basis, scaling)
      overlaps[basis.length - 1] = column.splice(basis.length)
      for (let i = 0; i < basis.length; i++) for (let j = 0; j < i; j++) column[i] -= overlaps[i][j] * column[j]
      addCombination(
        next,
        column.map((part) => -part),
        basis,
      )
      const left = scaledNorm(next, scaling)
      combine(next, 1 / left, next)
      return [...column, left]
    }

    return (residual, size, target, most, step) => {
      // Givens rotations keep the Hessenberg matrix triangular; `rotated` is the residual in their frame.
      const columns: number[][] = []
      const rotations: { cos: number; sin: number }[] = []
      const rotated = [size]
      const estimates: number[] = []
      combine((arnoldi[0] = residual), 1 / size, residual)

      for (let k = 0; k < Math.min(restart, most) && Math.abs(rotated[k]) > target; k++) {
        const direction = kind === 'flexible' ? vector(directions, k) : step
        precondition(arnoldi[k], direction)
        apply(direction, vector(arnoldi, k + 1))
        const column = orthonormalise(arnoldi[k + 1], arnoldi.slice(0, k + 1))
        rotations.forEach(({ cos, sin }, i) => {
          const upper = cos * column[i] + sin * column[i + 1]
          column[i + 1] = cos * column[i + 1] - sin * column[i]
          column[i] = upper
        })
        const diagonal = Math.hypot(column[k], column[k + 1])
        if (!(diagonal > 0 && diagonal < Infinity)) break
        const rotation = { cos: column[k] / diagonal, sin: column[k + 1] / diagonal }
        column[k] = diagonal
        columns.push(column)
        rotations.push(rotation)
        rotated.push(-rotation.sin * rotated[k])
        rotated[k] *= rotation.cos
        estimates.push(Math.abs(rotated[k + 1]))
      }

      const weights: number[] = []
      for (let k = columns.length - 1; k >= 0; k--) {
        weights[k] = rotated[k] / columns[k][k]
        for (let i = 0; i < k; i++) rotated[i] -= weights[k] * columns[k][i]
      }
      const sum = kind === 'flexible' ? step : vector(arnoldi, Math.max(weights.length, 1))
      zero(sum)
      addCombination(sum, weights, kind === 'flexible' ? directions : arnoldi)
      if (kind === 'plain') precondition(sum, step)
      return estimates
    }
  }
}
