// An assembled matrix on linear cells. Periodic twins keep rows of their own, so every node has the same neighbours.
import type { Arena } from '../../compute/heap'
import { parallel } from '../../compute/threads'
import { CELL_SUMS, type CellSum, type Lattice } from '../lattice'
import { countingUp, indicesOf, strideOf } from '../numbering'

/** What multigrid needs of a matrix on each level. */
export interface LevelMatrix extends CellSum {
  /** From a solution to a residual. */
  apply(input: Float64Array, output: Float64Array): void
  /** As a solution, with 1 where held. */
  diagonal(arena: Arena): Float64Array
}

export class Stencil implements LevelMatrix {
  readonly record: Int32Array
  readonly scratch: number
  /** [node][component][line of three neighbours along x][neighbour][component], with each line padded to even. */
  private readonly values: Float64Array
  private readonly lineLength: number
  private readonly rowLength: number

  /** It starts as zero. */
  constructor(
    arena: Arena,
    readonly lattice: Lattice,
  ) {
    const { components, dim, size } = lattice
    const lineLength = (this.lineLength = 2 * Math.ceil((3 * components) / 2))
    const rowLength = (this.rowLength = lineLength * 3 ** (dim - 1))
    const values = (this.values = arena.floats(lattice.length * rowLength))
    const reaches = countingUp(rowLength / 2).map((pair) => {
      const [along, ...line] = indicesOf(2 * pair, [lineLength, 3, 3].slice(0, dim))
      return 8 * lattice.entryAt([along, -1, ...line.map((index) => index - 1)])
    })
    const places = Array.from(countingUp(size), (i) => indicesOf(i, [components, 2, 2, 2].slice(0, dim + 1)))
    const slots = arena.ints(size * size)
    const shared = arena.ints(size * size)
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j < size; j++, at++) {
        const steps = [1, 2, 3].slice(0, dim).map((axis) => places[j][axis] - places[i][axis])
        slots[at] = lattice.offsets[i] * rowLength + this.slotOf(steps, places[j][0])
        shared[at] = ~(Math.floor(i / components) | Math.floor(j / components)) & 7
      }
    }
    const fields = { values, rowLength, reaches: arena.copyInts(reaches), slots, shared }
    this.record = arena.record({ kind: CELL_SUMS.stencil, lattice: lattice.record, ...fields })
    this.scratch = 8 * lattice.stride ** 2
  }

  /** The place in a row of one component of the node that lies the given steps away. */
  slotOf([x, y, z = -1]: readonly number[], component: number): number {
    return (y + 1 + 3 * (z + 1)) * this.lineLength + (x + 1) * this.lattice.components + component
  }

  /** A vector that `apply` can take: nodes on the walls read zeros beyond its ends. */
  vector(arena: Arena): Float64Array {
    const { components, nodeRes, length } = this.lattice
    const margin = 8 * Math.ceil((components * nodeRes.reduce((sum, _, axis) => sum + strideOf(nodeRes, axis), 2)) / 8)
    return arena.floats(length + 2 * margin).subarray(margin, margin + length)
  }

  apply(input: Float64Array, output: Float64Array): void {
    const { length, components } = this.lattice
    const work = { count: length / components, piece: 32768 / (components * this.rowLength) }
    parallel('applyStencil', work, this.record, input, output)
    this.lattice.collect(output)
  }

  diagonal(arena: Arena): Float64Array {
    const { lattice, values, rowLength } = this
    const diagonal = arena.unsetFloats(lattice.length)
    for (let component = 0; component < lattice.components; component++) {
      const slot = this.slotOf([0, 0, 0].slice(0, lattice.dim), component)
      for (let entry = component; entry < diagonal.length; entry += lattice.components) {
        diagonal[entry] = values[entry * rowLength + slot]
      }
    }
    lattice.collect(diagonal)
    lattice.spread(diagonal, 1)
    return diagonal
  }
}
