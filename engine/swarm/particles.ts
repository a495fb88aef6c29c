import type { Grid } from '../fem/grid'
import { LocatedPoints } from '../fem/point-batches'
import { Tracker } from '../fem/tracker'
import { wallsOf } from '../fem/walls'
import { ModelError } from '../support/errors'
import { counted, formatPoint } from '../support/format'
import { NearestSearch } from './nearest'

export type Values = Int32Array | Float64Array

/** One variable's values, particle after particle. */
export interface Column {
  readonly components: number
  data: Values
}

/** The bit of `Tracker.beyond` for the top wall. */
export const BEYOND_TOP = 8

/** The state of a swarm: one array a quantity, each exactly as long as there are particles. */
export class Particles {
  readonly columns: Column[] = []
  escapedCount = 0
  /** Replaced, never written to. */
  points: LocatedPoints
  private search: NearestSearch | undefined

  constructor(
    readonly grid: Grid,
    readonly mayEscape: boolean,
  ) {
    this.points = new LocatedPoints(grid, new Float64Array(), new Int32Array(), new Float64Array())
    grid.riders.push(() => this.relocate())
  }

  nearest(): NearestSearch {
    const { coords } = this.points
    return (this.search ??= new NearestSearch(this.grid, coords))
  }

  /** The same particles at new places, less those that `escaped` lists in rising order. */
  moveTo(points: LocatedPoints, escaped: readonly number[] = []): void {
    this.points = points
    this.search = undefined
    this.remove(escaped)
    this.escapedCount += escaped.length
  }

  /** @param parents the particle whose values each new one takes; without, they are zero */
  append(added: LocatedPoints, parents?: ArrayLike<number>): void {
    const { grid, coords, cells, locals, count } = this.points
    for (const column of this.columns) {
      const { components, data } = column
      column.data = extended(data, new Float64Array(added.count * components))
      for (let index = 0; parents && index < added.count; index++) {
        for (let i = 0; i < components; i++)
          column.data[(count + index) * components + i] = data[parents[index] * components + i]
      }
    }
    this.moveTo(
      new LocatedPoints(
        grid,
        extended(coords, added.coords),
        extended(cells, added.cells),
        extended(locals, added.locals),
      ),
    )
  }

  /** The others keep their order. `gone` rises. */
  remove(gone: readonly number[]): void {
    if (gone.length === 0) return
    const { grid, dim, coords, cells, locals } = this.points
    for (const column of this.columns) column.data = without(column.data, column.components, gone)
    this.moveTo(
      new LocatedPoints(grid, without(coords, dim, gone), without(cells, 1, gone), without(locals, dim, gone)),
    )
  }

  /** @param beyond `Tracker.beyond` of the first of them */
  escapeError(cause: string, count: number, first: ArrayLike<number>, beyond: number): ModelError {
    const [wall] = wallsOf(this.grid).filter((_, index) => beyond & (1 << index))
    return new ModelError(
      `${cause} ${counted(count, 'particle')} outside the mesh; the first is at ${formatPoint(first)}, beyond the ` +
        `${wall.name} wall. To let particles leave, make the swarm with { particleEscape: true }.`,
    )
  }

  /** Particles stay where they are when the mesh moves, and find their cells again. */
  private relocate(): () => void {
    const { grid, dim, count, coords, cells } = this.points
    const moved = new LocatedPoints(grid, coords.slice(), new Int32Array(count), new Float64Array(count * dim))
    const tracker = new Tracker(grid)
    const point = new Float64Array(dim)
    const lost: number[] = []
    let firstBeyond = 0
    for (let index = 0, at = 0; index < count; index++, at += dim) {
      for (let i = 0; i < dim; i++) point[i] = coords[at + i]
      moved.cells[index] = tracker.find(point, cells[index])
      for (let i = 0; i < dim; i++) {
        moved.coords[at + i] = point[i]
        moved.locals[at + i] = tracker.local[i]
      }
      // A free surface moves with the particles, before or after them; none leaves through it.
      const beyond = tracker.beyond & ~(grid.surfaceLift ? BEYOND_TOP : 0)
      if (beyond && lost.push(index) === 1) firstBeyond = beyond
    }
    if (lost.length > 0 && !this.mayEscape) {
      throw this.escapeError(
        'Deforming the mesh would leave',
        lost.length,
        coords.subarray(lost[0] * dim, (lost[0] + 1) * dim),
        firstBeyond,
      )
    }
    return () => this.moveTo(moved, lost)
  }
}

function like<Array extends Values>(model: Array, length: number): Array {
  return (model instanceof Int32Array ? new Int32Array(length) : new Float64Array(length)) as Array
}

function extended<Array extends Values>(values: Array, more: Values): Array {
  const all = like(values, values.length + more.length)
  all.set(values)
  all.set(more, values.length)
  return all
}

export function without<Array extends Values>(values: Array, size: number, gone: readonly number[]): Array {
  const kept = like(values, values.length - gone.length * size)
  for (let run = 0; run <= gone.length; run++) {
    const start = run === 0 ? 0 : gone[run - 1] + 1
    kept.set(values.subarray(start * size, run < gone.length ? gone[run] * size : undefined), (start - run) * size)
  }
  return kept
}
