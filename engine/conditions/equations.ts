import type { Grid } from '../fem/grid'
import type { Connectivity } from '../linalg/fronts'

/** Numbers the unknowns of a nodal variable. A held one has no equation, and periodic twins share one. */
export class Equations implements Connectivity {
  readonly cellRes: readonly number[]
  readonly periodic: readonly boolean[]
  readonly order: number
  readonly components: number
  readonly equationCount: number
  /** [node][component]; -1 where held. */
  readonly numbers: Int32Array
  /** A cell's entries in a nodal vector, relative to its first. */
  readonly offsets: Int32Array

  /** @param held the nodes at which each component is held */
  constructor(
    readonly grid: Grid,
    held: readonly Iterable<number>[],
  ) {
    const { masters } = grid
    const components = held.length
    const numbers = new Int32Array(grid.nodeCount * components)
    for (const [component, nodes] of held.entries()) {
      for (const node of nodes) numbers[masters[node] * components + component] = -1
    }
    let count = 0
    for (let node = 0, at = 0; node < grid.nodeCount; node++) {
      for (let component = 0; component < components; component++, at++) {
        if (masters[node] !== node) numbers[at] = numbers[masters[node] * components + component]
        else if (numbers[at] === 0) numbers[at] = count++
      }
    }
    this.cellRes = grid.cellRes
    this.periodic = grid.periodic
    this.order = grid.order
    this.components = components
    this.equationCount = count
    this.numbers = numbers
    this.offsets = Int32Array.from(
      [...grid.nodeOffsets].flatMap((offset) => held.map((_, i) => offset * components + i)),
    )
  }

  /** A cell's first entry in a nodal vector. */
  firstEntry(cell: number): number {
    return this.grid.firstNode(cell) * this.components
  }

  cellEquations(cell: number, equations: Int32Array): void {
    const { numbers, offsets } = this
    const first = this.firstEntry(cell)
    for (let i = 0; i < offsets.length; i++) equations[i] = numbers[first + offsets[i]]
  }

  /** From equations to nodes, with the given values, or zero, where held. */
  spread(unknowns: Float64Array, nodal: Float64Array, held?: Float64Array): void {
    const { numbers } = this
    for (let i = 0; i < numbers.length; i++) nodal[i] = numbers[i] >= 0 ? unknowns[numbers[i]] : held ? held[i] : 0
  }

  /** From nodes to equations, summing over periodic twins. */
  collect(nodal: Float64Array, sums: Float64Array): void {
    const { numbers } = this
    sums.fill(0, 0, this.equationCount)
    for (let i = 0; i < numbers.length; i++) if (numbers[i] >= 0) sums[numbers[i]] += nodal[i]
  }
}
