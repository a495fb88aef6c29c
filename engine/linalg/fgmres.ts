// Flexible GMRES: minimises |r - A d| over d in the span of the preconditioned Arnoldi vectors.
import { addScaled, dot, norm, scale } from './vectors'

export type Operator = (input: Float64Array, output: Float64Array) => void

/** Each iteration keeps two vectors. */
export const RESTART = 40

export class Fgmres {
  private readonly arnoldi: Float64Array[] = []
  private readonly directions: Float64Array[] = []

  constructor(private readonly size: number) {}

  /**
   * One cycle, from zero. Ends when the estimated residual is at most `target`, or after `RESTART` iterations.
   * Returns that estimate after each iteration.
   */
  cycle(apply: Operator, precondition: Operator, residual: Float64Array, target: number, step: Float64Array): number[] {
    const vector = (store: Float64Array[], index: number): Float64Array =>
      (store[index] ??= new Float64Array(this.size))
    const { arnoldi, directions } = this
    // Givens rotations keep the Hessenberg matrix triangular; `rotated` is the residual in their frame.
    const columns: number[][] = []
    const rotations: { cos: number; sin: number }[] = []
    const rotated = [norm(residual)]
    const estimates: number[] = []
    vector(arnoldi, 0).set(residual)
    scale(arnoldi[0], 1 / rotated[0])

    for (let k = 0; k < RESTART && Math.abs(rotated[k]) > target; k++) {
      const next = vector(arnoldi, k + 1)
      precondition(arnoldi[k], vector(directions, k))
      apply(directions[k], next)
      const column: number[] = []
      for (let i = 0; i <= k; i++) {
        column.push(dot(next, arnoldi[i]))
        addScaled(next, -column[i], arnoldi[i])
      }
      const below = norm(next)
      scale(next, 1 / below)

      rotations.forEach(({ cos, sin }, i) => {
        const upper = cos * column[i] + sin * column[i + 1]
        column[i + 1] = cos * column[i + 1] - sin * column[i]
        column[i] = upper
      })
      const diagonal = Math.hypot(column[k], below)
      if (!(diagonal > 0 && diagonal < Infinity)) break
      const rotation = { cos: column[k] / diagonal, sin: below / diagonal }
      column[k] = diagonal
      columns.push(column)
      rotations.push(rotation)
      rotated.push(-rotation.sin * rotated[k])
      rotated[k] *= rotation.cos
      estimates.push(Math.abs(rotated[k + 1]))
    }

    step.fill(0)
    for (let k = columns.length - 1; k >= 0; k--) {
      const weight = rotated[k] / columns[k][k]
      for (let i = 0; i < k; i++) rotated[i] -= weight * columns[k][i]
      addScaled(step, weight, directions[k])
    }
    return estimates
  }
}
