// Curves as a table, and as CSV.
import { encodeCsv } from '../../engine/support/csv'

export interface Curve {
  name: string
  times: readonly number[]
  values: readonly number[]
}

export interface Table {
  times: number[]
  /** One a curve. Nothing where it has no point at that time. */
  columns: (number | undefined)[][]
}

/** Curves with the same times keep their order of rows. Otherwise rows are sorted, and points of one time share them. */
export function tabulate(curves: readonly Curve[], sorted = false): Table {
  const [{ times }] = curves
  const aligned = curves.every(
    (curve) => curve.times.length === times.length && curve.times.every((time, row) => time === times[row]),
  )
  if (aligned && (!sorted || isRising(times)))
    return { times: [...times], columns: curves.map(({ values }) => [...values]) }

  const rowsAt = new Map<number, (number | undefined)[][]>()
  for (const [column, curve] of curves.entries()) {
    const turns = new Map<number, number>()
    for (const [point, time] of curve.times.entries()) {
      const [rows, turn] = [rowsAt.get(time) ?? [], turns.get(time) ?? 0]
      ;(rows[turn] ??= [])[column] = curve.values[point]
      rowsAt.set(time, rows)
      turns.set(time, turn + 1)
    }
  }
  const rows = [...rowsAt].sort(([a], [b]) => a - b).flatMap(([time, rows]) => rows.map((row) => ({ time, row })))
  return { times: rows.map(({ time }) => time), columns: curves.map((_, column) => rows.map(({ row }) => row[column])) }
}

export function isRising(times: readonly number[]): boolean {
  return times.every((time, index) => index === 0 || time >= times[index - 1])
}

export function csvOf(xLabel: string, curves: readonly Curve[], categories?: readonly string[]): Uint8Array {
  const { times, columns } = tabulate(curves)
  const fields = [xLabel, ...curves.map(({ name }) => name)]
  const data = times.map((time, row) => [categories?.[time] ?? time, ...columns.map((column) => column[row])])
  return encodeCsv(fields, data)
}
