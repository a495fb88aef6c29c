import type { Arena } from '../compute/heap'
import { countingUp } from '../linalg/numbering'
import type { Basis } from './basis'
import type { Grid } from './grid'

/** A finite-element space: a basis, and the numbers of its nodes in each cell. */
export class Space {
  readonly basis: Basis
  readonly continuous: boolean
  readonly nodeCount: number
  /** A cell's nodes, relative to its first. */
  readonly offsets: Int32Array

  /** With a basis, each cell has nodes of its own. Without, the space is the grid's own, which is continuous. */
  constructor(
    readonly grid: Grid,
    cellBasis?: Basis,
  ) {
    this.basis = cellBasis ?? grid.basis
    this.continuous = !cellBasis
    this.nodeCount = cellBasis ? grid.cellCount * cellBasis.size : grid.nodeCount
    this.offsets = cellBasis ? countingUp(cellBasis.size) : grid.nodeOffsets
  }

  firstNode(cell: number): number {
    return this.continuous ? this.grid.firstNode(cell) : cell * this.basis.size
  }

  /** As the kernels take it. */
  recordIn(arena: Arena): Int32Array {
    const [cellsX, cellsY] = this.grid.cellRes
    const { order, nodeRes } = this.grid
    const nodes = this.basis.size
    const [stepX, stepY, stepZ] = this.continuous
      ? [order, order * nodeRes[0], order * nodeRes[0] * nodeRes[1]]
      : [nodes, nodes * cellsX, nodes * cellsX * cellsY]
    return arena.record({ cellsX, cellsY, stepX, stepY, stepZ, nodes, offsets: arena.copyInts(this.offsets) })
  }
}
