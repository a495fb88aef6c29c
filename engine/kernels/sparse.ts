// Matrices in compressed rows.
import { add, get, index, put, putIndex } from './arrays'

@unmanaged
class Pattern {
  size: usize
  starts: usize
  /** Rising within each row. */
  columns: usize
  diagonals: usize
}

function rowProduct(columns: usize, values: usize, from: usize, to: usize, input: usize): f64 {
  let sum: f64 = 0
  for (let slot = from; slot < to; slot++) sum += get(values, slot) * get(input, index(columns, slot))
  return sum
}

export function multiplySparse(
  first: usize,
  end: usize,
  _scratch: usize,
  pattern: Pattern,
  values: usize,
  input: usize,
  out: usize,
): void {
  const starts = pattern.starts
  for (let row = first; row < end; row++) {
    put(out, row, rowProduct(pattern.columns, values, index(starts, row), index(starts, row + 1), input))
  }
}

/**
 * ILU(0), in place: Gaussian elimination that drops whatever falls outside the pattern. L has a unit diagonal, and
 * U's is stored as its reciprocal.
 * @param slotOf zeros, one a row
 */
export function factorIncompletely(pattern: Pattern, values: usize, slotOf: usize): void {
  const starts = pattern.starts
  const columns = pattern.columns
  const diagonals = pattern.diagonals
  for (let row: usize = 0; row < pattern.size; row++) {
    const start = index(starts, row)
    const diagonal = index(diagonals, row)
    for (let slot = start; slot < index(starts, row + 1); slot++) putIndex(slotOf, index(columns, slot), slot)
    for (let slot = start; slot < diagonal; slot++) {
      const pivotRow = index(columns, slot)
      const factor = get(values, slot) * get(values, index(diagonals, pivotRow))
      put(values, slot, factor)
      for (let other = index(diagonals, pivotRow) + 1, end = index(starts, pivotRow + 1); other < end; other++) {
        const target = index(slotOf, index(columns, other))
        if (target >= start) add(values, target, -factor * get(values, other))
      }
    }
    put(values, diagonal, 1 / get(values, diagonal))
  }
}

/** out = inverse(L U) input. Each row takes last the entry that was solved last, so that rows overlap in time. */
export function solveIncomplete(pattern: Pattern, factors: usize, input: usize, out: usize): void {
  const starts = pattern.starts
  const columns = pattern.columns
  const diagonals = pattern.diagonals
  for (let row: usize = 0; row < pattern.size; row++) {
    put(out, row, get(input, row) - rowProduct(columns, factors, index(starts, row), index(diagonals, row), out))
  }
  for (let row = pattern.size; row-- > 0;) {
    const diagonal = index(diagonals, row)
    let sum = get(out, row)
    for (let slot = index(starts, row + 1) - 1; slot > diagonal; slot--) {
      sum -= get(factors, slot) * get(out, index(columns, slot))
    }
    put(out, row, sum * get(factors, diagonal))
  }
}
