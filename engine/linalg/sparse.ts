// Matrices in compressed rows. A matrix is an array of values, beside a pattern that several may share.
import type { Arena } from '../compute/heap'
import { serial } from '../compute/kernels'
import { parallel } from '../compute/threads'
import type { Lattice } from './lattice'

export class SparsePattern {
  readonly size: number
  readonly entryCount: number
  /** Where each row's diagonal entry is. */
  readonly diagonals: Int32Array
  /** For each nodal entry, its row or -1. */
  readonly numbers: Int32Array
  /** [cell][unknown]: its row, or -1. */
  private readonly cellRows: Int32Array
  /** Where each entry of each cell's padded matrix goes, or -1. */
  private readonly slots: Int32Array
  private readonly record: Int32Array

  constructor(arena: Arena, lattice: Lattice) {
    const { unknowns: size, size: perCell, stride, cellCount, firsts, offsets } = lattice
    const numbers = arena.copyInts(lattice.numbers)
    for (let entry = 0, row = 0; entry < numbers.length; entry++) {
      if (numbers[entry] >= 0) numbers[entry] = numbers[entry] === entry ? row++ : numbers[numbers[entry]]
    }
    const equations = arena.ints(cellCount * perCell)
    for (let cell = 0, place = 0; cell < cellCount; cell++) {
      for (let i = 0; i < perCell; i++) equations[place++] = numbers[firsts[cell] + offsets[i]]
    }

    // Linked lists of the places in `equations` at which each equation occurs.
    const heads = new Int32Array(size).fill(-1)
    const links = new Int32Array(equations.length)
    for (let place = 0; place < equations.length; place++) {
      if (equations[place] < 0) continue
      links[place] = heads[equations[place]]
      heads[equations[place]] = place
    }

    const starts = arena.ints(size + 1)
    const columns = new Int32Array(equations.length * perCell)
    const slots = arena.ints(cellCount * stride * stride).fill(-1)
    const slotOf = new Int32Array(size).fill(-1)
    this.diagonals = arena.ints(size)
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
        const inCell = stride * (stride * Math.floor(place / perCell) + (place % perCell))
        for (let j = 0, first = place - (place % perCell); j < perCell; j++) {
          if (equations[first + j] >= 0) slots[inCell + j] = slotOf[equations[first + j]]
        }
      }
      this.diagonals[row] = slotOf[row]
    }
    this.size = size
    this.entryCount = starts[size]
    this.numbers = numbers
    this.cellRows = equations
    this.slots = slots
    const used = arena.copyInts(columns.subarray(0, starts[size]))
    this.record = arena.record({ size, starts, columns: used, diagonals: this.diagonals })
  }

  /** @param matrices [cell][row][column], with rows and columns padded */
  assembleMatrix(arena: Arena, matrices: Float64Array): Float64Array {
    const values = arena.floats(this.entryCount)
    serial('addAtSlots', values, this.slots, matrices, matrices.length)
    return values
  }

  /** @param vectors [cell][unknown] */
  assembleVector(arena: Arena, vectors: Float64Array): Float64Array {
    const values = arena.floats(this.size)
    serial('addAtSlots', values, this.cellRows, vectors, vectors.length)
    return values
  }

  /** out = A input */
  multiply(values: Float64Array, input: Float64Array, out: Float64Array): void {
    parallel('multiplySparse', { count: this.size, piece: 1024 }, this.record, values, input, out)
  }

  /** ILU(0). Returns its solve. */
  factorIncompletely(arena: Arena, values: Float64Array): (input: Float64Array, out: Float64Array) => void {
    const factors = arena.copyFloats(values)
    serial('factorIncompletely', this.record, factors, arena.ints(this.size))
    return (input, out) => serial('solveIncomplete', this.record, factors, input, out)
  }
}
