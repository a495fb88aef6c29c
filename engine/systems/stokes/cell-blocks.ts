// Block-diagonal matrices on the pressure space: [cell][row][column].
import type { Arena } from '../../compute/heap'
import { parallel } from '../../compute/threads'
import { CellValues } from '../../fem/cell-values'
import type { Rule } from '../../fem/quadrature'
import type { Space } from '../../fem/space'
import { invertDefinite } from '../../linalg/dense'

/** M_kl = integral of weight P_k P_l, with the weight given as [cell][point], or 1. */
export function massBlocks({ grid, basis }: Space, rule: Rule, weight?: Float64Array): Float64Array {
  const { size } = basis
  const cellValues = new CellValues(grid, rule, basis)
  const { values, volumes } = cellValues
  const blocks = new Float64Array(grid.cellCount * size * size)
  const distinct = weight || grid.deformedCoords ? grid.cellCount : 1
  for (let cell = 0; cell < distinct; cell++) {
    cellValues.moveTo(cell)
    for (let point = 0; point < rule.count; point++) {
      const amount = volumes[point] * (weight ? weight[cell * rule.count + point] : 1)
      for (let k = 0, at = cell * size * size; k < size; k++) {
        for (let l = 0; l < size; l++) blocks[at++] += amount * values[point * size + k] * values[point * size + l]
      }
    }
  }
  for (let done = distinct * size * size; done < blocks.length; done *= 2) blocks.copyWithin(done, 0, done)
  return blocks
}

/** out = blocks input, or +=; in the heap, and only in the given cells. */
export function multiplyBlocks(
  blocks: Float64Array,
  input: Float64Array,
  out: Float64Array,
  add: boolean,
  cells?: Int32Array,
): void {
  const size = blocks.length / input.length
  const work = { count: cells?.length ?? input.length / size, piece: 8192 / size }
  parallel('multiplyBlocks', work, cells, out, add, blocks, input, size)
}

/** The blocks inverse(C + M / stiffness), with one stiffness a cell. Where that is zero, so is the block. */
export function inverseBlocks(
  arena: Arena,
  { mass, compressibility }: { mass: Float64Array; compressibility: Float64Array | undefined },
  stiffness: Float64Array,
): Float64Array {
  const entries = mass.length / stiffness.length
  const size = Math.sqrt(entries)
  const blocks = arena.floats(mass.length)
  for (let cell = 0; cell < stiffness.length; cell++) {
    if (stiffness[cell] === 0) continue
    for (let at = cell * entries; at < (cell + 1) * entries; at++) {
      blocks[at] = mass[at] / stiffness[cell] + (compressibility ? compressibility[at] : 0)
    }
    if (size === 1) blocks[cell] = 1 / blocks[cell]
    else invertDefinite(blocks, size, cell * entries)
  }
  return blocks
}
