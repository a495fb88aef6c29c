import type { Grid } from './grid'
import type { LocatedPoints } from './point-batches'

/** The value of a nodal vector at one point after another: the inner loop of whatever moves with the flow. */
export class Interpolator {
  private readonly components: number
  private readonly offsets: Int32Array
  private readonly weights: Float64Array

  constructor(
    private readonly grid: Grid,
    private readonly data: Float64Array,
  ) {
    this.components = data.length / grid.nodeCount
    this.offsets = grid.nodeOffsets.map((offset) => offset * this.components)
    this.weights = new Float64Array(grid.basis.size)
  }

  /** Reads reference coordinates from `locals` at `from`, and writes the components to `out` at `to`. */
  at(cell: number, locals: Float64Array, from: number, out: Float64Array, to: number): void {
    const { grid, data, components, offsets, weights } = this
    // The tensor product grows by one direction at a time, in place.
    weights[0] = 1
    for (let axis = 0, size = 1; axis < grid.dim; axis++, size *= grid.order + 1) {
      const t = locals[from + axis]
      for (let i = 0; i < size; i++) {
        const half = 0.5 * weights[i]
        if (grid.order === 1) {
          weights[i] = half * (1 - t)
          weights[size + i] = half * (1 + t)
        } else {
          weights[i] = half * t * (t - 1)
          weights[size + i] = 2 * half * (1 - t * t)
          weights[2 * size + i] = half * t * (t + 1)
        }
      }
    }
    const first = grid.firstNode(cell) * components
    for (let i = 0; i < components; i++) {
      // Summing differences keeps a uniform field exactly uniform.
      const base = Number.isFinite(data[first + i]) ? data[first + i] : 0
      let sum = 0
      for (let node = 0; node < offsets.length; node++) sum += weights[node] * (data[first + offsets[node] + i] - base)
      out[to + i] = base + sum
    }
  }

  atAll(
    { dim, count, cells, locals }: Pick<LocatedPoints, 'dim' | 'count' | 'cells' | 'locals'>,
    out: Float64Array,
  ): void {
    for (let index = 0; index < count; index++) this.at(cells[index], locals, index * dim, out, index * this.components)
  }
}
