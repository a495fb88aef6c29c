// Arranges a table's rows, which may come in any order, as a profile or a grid.
import { countingUp, indicesOf, strideOf } from '../../linalg/numbering'
import { ModelError } from '../../support/errors'
import { counted } from '../../support/format'

export interface Points {
  path: string
  /** Of each row. */
  lines: readonly number[]
  axes: readonly { name: string; values: Float64Array }[]
  /** Whether two rows hold the same values. */
  agree(a: number, b: number): boolean
}

export interface Arrangement {
  /** Along each axis, rising. */
  coords: Float64Array[]
  /** The row of each point, with the first axis fastest. */
  rows: Int32Array
}

/** Of an axis's extent: 0.3 and 0.30000000000000004 are one line of a grid. */
const ROUNDING = 1e-12

export function arrange(points: Points): Arrangement {
  const coords = points.axes.map(({ name, values }) => {
    const distinct = distinctOf(values)
    if (distinct.length > 1) return distinct
    throw new ModelError(`${name} is ${values[0]} in every row of ${points.path}. Interpolate along columns that vary.`)
  })
  return (coords.length === 1 && profileOf(points)) || { coords, rows: gridOf(points, coords) }
}

function distinctOf(values: Float64Array): Float64Array {
  const sorted = values.slice().sort()
  const least = ROUNDING * (sorted[sorted.length - 1] - sorted[0])
  return sorted.filter((value, at) => at === 0 || value - sorted[at - 1] > least)
}

/** Only where the rows are in order can two of them at one place be the sides of a jump. */
function profileOf({ axes: [{ values }], agree }: Points): Arrangement | undefined {
  const rows = countingUp(values.length)
  if (values[0] > values[values.length - 1]) rows.reverse()
  const coords = Float64Array.from(rows, (row) => values[row])
  for (let at = 1; at < rows.length; at++) {
    const isThird =
      coords[at] === coords[at - 2] && !agree(rows[at], rows[at - 1]) && !agree(rows[at - 1], rows[at - 2])
    if (coords[at] < coords[at - 1] || isThird) return undefined
  }
  return { coords: [coords], rows }
}

function gridOf({ path, lines, axes, agree }: Points, coords: readonly Float64Array[]): Int32Array {
  const describe = (place: readonly number[]): string =>
    axes.map(({ name }, axis) => `${name} = ${place[axis]}`).join(', ')
  // Scattered points would make a vast grid, so nothing of that size is made until it is known to be full.
  const rowAt = new Map<number, number>()
  for (let row = 0; row < lines.length; row++) {
    let point = 0
    for (let axis = axes.length - 1; axis >= 0; axis--) {
      point = point * coords[axis].length + indexIn(coords[axis], axes[axis].values[row])
    }
    const earlier = rowAt.get(point) ?? row
    rowAt.set(point, earlier)
    if (agree(earlier, row)) continue
    const remedy =
      axes.length === 1
        ? 'For a jump, give two rows and keep the table in order; for a grid'
        : 'Remove one, or if it has more axes'
    throw new ModelError(
      `Lines ${lines[earlier]} and ${lines[row]} of ${path} give different values at ` +
        `${describe(axes.map(({ values }) => values[row]))}. ${remedy}, name every axis.`,
    )
  }
  const sizes = coords.map(({ length }) => length)
  if (rowAt.size === strideOf(sizes, sizes.length))
    return countingUp(rowAt.size).map((point) => rowAt.get(point) as number)
  let gap = 0
  while (rowAt.has(gap)) gap++
  const beside = rowAt.get(gap - 1) ?? rowAt.get(gap + 1) ?? 0
  throw new ModelError(
    `${path} is not a full grid: its ${counted(rowAt.size, 'point')} lie on ${sizes.join(' x ')} grid lines, and there is ` +
      `no row for ${describe(indicesOf(gap, sizes).map((index, axis) => coords[axis][index]))}, near line ${lines[beside]}. ` +
      'Add the missing rows, or resample scattered points onto a grid.',
  )
}

/** Of the last coordinate that is not above the value. */
function indexIn(coords: Float64Array, value: number): number {
  let [low, high] = [0, coords.length]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (value < coords[middle]) high = middle
    else low = middle
  }
  return low
}
