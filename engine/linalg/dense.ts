// Small dense matrices, row after row.

/** Inverts in place by Gauss-Jordan without pivoting, which is stable for positive definite matrices. */
export function invertDefinite(matrix: Float64Array, size: number, offset = 0): void {
  for (let k = 0; k < size; k++) {
    const pivotRow = offset + k * size
    const reciprocal = 1 / matrix[pivotRow + k]
    matrix[pivotRow + k] = 1
    for (let j = 0; j < size; j++) matrix[pivotRow + j] *= reciprocal
    for (let i = 0; i < size; i++) {
      if (i === k) continue
      const row = offset + i * size
      const factor = matrix[row + k]
      matrix[row + k] = 0
      for (let j = 0; j < size; j++) matrix[row + j] -= factor * matrix[pivotRow + j]
    }
  }
}

/** Writes the inverse of a 2 x 2 or 3 x 3 matrix at `offset`, and returns the determinant. */
export function invertJacobian(m: Float64Array, dim: number, inverse: Float64Array, offset: number): number {
  if (dim === 2) {
    const determinant = m[0] * m[3] - m[1] * m[2]
    inverse[offset] = m[3] / determinant
    inverse[offset + 1] = -m[1] / determinant
    inverse[offset + 2] = -m[2] / determinant
    inverse[offset + 3] = m[0] / determinant
    return determinant
  }
  inverse[offset] = m[4] * m[8] - m[5] * m[7]
  inverse[offset + 1] = m[2] * m[7] - m[1] * m[8]
  inverse[offset + 2] = m[1] * m[5] - m[2] * m[4]
  inverse[offset + 3] = m[5] * m[6] - m[3] * m[8]
  inverse[offset + 4] = m[0] * m[8] - m[2] * m[6]
  inverse[offset + 5] = m[2] * m[3] - m[0] * m[5]
  inverse[offset + 6] = m[3] * m[7] - m[4] * m[6]
  inverse[offset + 7] = m[1] * m[6] - m[0] * m[7]
  inverse[offset + 8] = m[0] * m[4] - m[1] * m[3]
  const determinant = m[0] * inverse[offset] + m[1] * inverse[offset + 3] + m[2] * inverse[offset + 6]
  for (let i = 0; i < 9; i++) inverse[offset + i] /= determinant
  return determinant
}

export function transpose(matrix: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const entry = matrix[i * size + j]
      matrix[i * size + j] = matrix[j * size + i]
      matrix[j * size + i] = entry
    }
  }
}
