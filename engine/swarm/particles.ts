import type { Grid } from '../fem/grid'
import { LocatedPoints } from '../fem/point-batches'
import { track, type Arrivals } from '../fem/tracker'
import { wallsOf } from '../fem/walls'
import type { Points } from '../function/points'
import { ModelError } from '../support/errors'
import { counted, formatPoint } from '../support/format'
import { NearestSearch } from './nearest'

export type Values = Int32Array | Float64Array

/** One variable's values, particle after particle. */
export interface Column {
  readonly components: number
  data: Values
}

/** The bit of `Arrivals.beyond` for the top wall. */
export const BEYOND_TOP = 8

/** The state of a swarm: one array a quantity, each exactly as long as there are particles. */
export class Particles {
  readonly columns: Column[] = []
  escapedCount = 0
  /** Replaced, and never written to until then. Nothing else may keep its arrays, as the advector uses them again. */
  points: LocatedPoints
  private search: NearestSearch | undefined

  constructor(
    readonly grid: Grid,
    readonly mayEscape: boolean,
  ) {
    this.points = new LocatedPoints(grid, new Float64Array(), new Int32Array(), new Float64Array())
    grid.riders.push(() => this.relocate())
  }

  /** The particle nearest to each of the points. */
  nearest(points: Points): Int32Array {
    return (this.search ??= new NearestSearch(this.grid, this.points.coords)).find(points)
  }

  /** The same particles at new places, less those that `escaped` lists in rising order. */
  moveTo(points: LocatedPoints, escaped: readonly number[] = []): void {
    this.points = points
    this.search?.end()
    this.search = undefined
    this.remove(escaped)
    this.escapedCount += escaped.length
  }

  /** @param parents the particle whose values each new one takes; without, they are zero */
  append(added: LocatedPoints, parents?: ArrayLike<number>): void {
    const { grid, coords, cells, locals, count } = this.points
    for (const column of this.columns) {
      const { components, data } = column
      column.data = extended(data, like(data, added.count * components))
      for (let index = 0; parents && index < added.count; index++) {
        for (let i = 0; i < components; i++)
          column.data[(count + index) * components + i] = data[parents[index] * components + i]
      }
    }
    if (count === 0) return this.moveTo(added)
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

  /** @param beyond `Arrivals.beyond` of the first of them */
  escapeError(cause: string, count: number, first: ArrayLike<number>, beyond: number): ModelError {
    const [wall] = wallsOf(this.grid).filter((_, index) => beyond & (1 << index))
    return new ModelError(
      `${cause} ${counted(count, 'particle')} outside the mesh; the first is at ${formatPoint(first)}, beyond the ` +
        `${wall.name} wall. To let particles leave, make the swarm with { particleEscape: true }.`,
    )
  }

  /** Particles stay where they are when the mesh moves, and find their cells again. */
  private relocate(): () => void {
    const { dim, coords } = this.points
    const arrivals = track(this.points)
    const { lost, firstBeyond } = lostAmong(arrivals)
    if (lost.length > 0 && !this.mayEscape) {
      throw this.escapeError(
        'Deforming the mesh would leave',
        lost.length,
        coords.subarray(lost[0] * dim, (lost[0] + 1) * dim),
        firstBeyond,
      )
    }
    return () => this.moveTo(arrivals.points, lost)
  }
}

/** The points beyond a wall. A free surface moves with the particles, before or after them; none leaves through it. */
export function lostAmong({ points, beyond }: Arrivals): { lost: number[]; firstBeyond: number } {
  const walls = ~(points.grid.surfaceLift ? BEYOND_TOP : 0)
  const lost: number[] = []
  for (let index = 0; index < beyond.length; index++) if (beyond[index] & walls) lost.push(index)
  return { lost, firstBeyond: beyond[lost[0]] & walls }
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
