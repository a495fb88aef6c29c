// Matrices in compressed rows. A matrix is an array of values, beside a pattern that several may share.
import { unknownsPerCell, type Connectivity } from './fronts'

export class SparsePattern {
  readonly size: number
  readonly entryCount: number
  /** Where each row's diagonal entry is. */
  readonly diagonals: Int32Array
  private readonly starts: Int32Array
  /** Rising within each row. */
  private readonly columns: Int32Array
  /** Where each entry of each cell's matrix goes, or -1. */
  private readonly slots: Int32Array

  constructor(connectivity: Connectivity) {
    const size = connectivity.equationCount
    const cells = connectivity.cellRes.reduce((a, b) => a * b)
    const perCell = unknownsPerCell(connectivity)
    const equations = new Int32Array(cells * perCell)
    for (let cell = 0; cell < cells; cell++) connectivity.cellEquations(cell, equations.subarray(cell * perCell))

    // Linked lists of the places in `equations` at which each equation occurs.
    const heads = new Int32Array(size).fill(-1)
    const links = new Int32Array(equations.length)
    for (let place = 0; place < equations.length; place++) {
      if (equations[place] < 0) continue
      links[place] = heads[equations[place]]
      heads[equations[place]] = place
    }

    const starts = new Int32Array(size + 1)
    const columns = new Int32Array(equations.length * perCell)
    const slots = new Int32Array(equations.length * perCell).fill(-1)
    const slotOf = new Int32Array(size).fill(-1)
    this.diagonals = new Int32Array(size)
    for (let row = 0, end = 0; row < size; starts[++row] = end) {
      for (let place = heads[row]; place >= 0; place = links[place]) {
        for (let j = 0, first = place - (place % perCell); j < perCell; j++) {
          const column = equations[first + j]
          if (column < 0 || slotOf[column] >= starts[row]) continue
          slotOf[column] = end
          columns[end++] = column
        }
      }
      columns.subarray(starts[row], end).sort()
      for (let slot = starts[row]; slot < end; slot++) slotOf[columns[slot]] = slot
      for (let place = heads[row]; place >= 0; place = links[place]) {
        for (let j = 0, first = place - (place % perCell); j < perCell; j++) {
          if (equations[first + j] >= 0) slots[place * perCell + j] = slotOf[equations[first + j]]
        }
      }
      this.diagonals[row] = slotOf[row]
    }
    this.size = size
    this.entryCount = starts[size]
    this.starts = starts
    this.columns = columns.slice(0, starts[size])
    this.slots = slots
  }

  addCell(values: Float64Array, cell: number, matrix: Float64Array): void {
    const { slots } = this
    for (let i = 0, at = cell * matrix.length; i < matrix.length; i++, at++)
      if (slots[at] >= 0) values[slots[at]] += matrix[i]
  }

  /** out = A input */
  multiply(values: Float64Array, input: Float64Array, out: Float64Array): void {
    const { starts, columns } = this
    for (let row = 0; row < this.size; row++) {
      let sum = 0
      for (let slot = starts[row], end = starts[row + 1]; slot < end; slot++) sum += values[slot] * input[columns[slot]]
      out[row] = sum
    }
  }

  /** ILU(0), in place: Gaussian elimination that drops whatever falls outside the pattern. L has a unit diagonal. */
  factorIncompletely(values: Float64Array): void {
    const { starts, columns, diagonals } = this
    const slotOf = new Int32Array(this.size).fill(-1)
    for (let row = 0; row < this.size; row++) {
      const start = starts[row]
      for (let slot = start; slot < starts[row + 1]; slot++) slotOf[columns[slot]] = slot
      for (let slot = start; slot < diagonals[row]; slot++) {
        const pivotRow = columns[slot]
        const factor = (values[slot] /= values[diagonals[pivotRow]])
        for (let other = diagonals[pivotRow] + 1, end = starts[pivotRow + 1]; other < end; other++) {
          const target = slotOf[columns[other]]
          if (target >= start) values[target] -= factor * values[other]
        }
      }
    }
  }

  /** out = inverse(L U) input */
  solveIncomplete(factors: Float64Array, input: Float64Array, out: Float64Array): void {
    const { starts, columns, diagonals } = this
    for (let row = 0; row < this.size; row++) {
      let sum = input[row]
      for (let slot = starts[row], end = diagonals[row]; slot < end; slot++) sum -= factors[slot] * out[columns[slot]]
      out[row] = sum
    }
    for (let row = this.size - 1; row >= 0; row--) {
      let sum = out[row]
      for (let slot = starts[row + 1] - 1, end = diagonals[row]; slot > end; slot--)
        sum -= factors[slot] * out[columns[slot]]
      out[row] = sum / factors[diagonals[row]]
    }
  }
}
