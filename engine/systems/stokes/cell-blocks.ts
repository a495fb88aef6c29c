// Block-diagonal matrices on the pressure space: [cell][row][column].
import { CellValues } from '../../fem/cell-values'
import type { Rule } from '../../fem/quadrature'
import type { Space } from '../../fem/space'

/** M_kl = integral of weight P_k P_l, with the weight given as [cell][point], or 1. */
export function massBlocks({ grid, basis }: Space, rule: Rule, weight?: Float64Array): Float64Array {
  const { size } = basis
  const cellValues = new CellValues(grid, rule, basis)
  const { values, volumes } = cellValues
  const blocks = new Float64Array(grid.cellCount * size * size)
  for (let cell = 0; cell < grid.cellCount; cell++) {
    cellValues.moveTo(cell)
    for (let point = 0; point < rule.count; point++) {
      const amount = volumes[point] * (weight ? weight[cell * rule.count + point] : 1)
      for (let k = 0, at = cell * size * size; k < size; k++) {
        for (let l = 0; l < size; l++) blocks[at++] += amount * values[point * size + k] * values[point * size + l]
      }
    }
  }
  return blocks
}

/** out += blocks input */
export function addBlockProduct(blocks: Float64Array, input: Float64Array, out: Float64Array): void {
  const size = blocks.length / input.length
  for (let first = 0, at = 0; first < input.length; first += size) {
    for (let k = 0; k < size; k++) {
      let sum = 0
      for (let l = 0; l < size; l++) sum += blocks[at++] * input[first + l]
      out[first + k] += sum
    }
  }
}
