// Finds the cell that holds a point, and the point's reference coordinates in it.
import type { Grid } from './grid'
import { inverseMapping, SLACK } from './inverse-mapping'

/** Writes the reference coordinates and returns the cell, or -1 for a point outside the mesh. */
export type Locator = (point: Float64Array, local: Float64Array) => number

const locators = new WeakMap<object, Locator>()

export function locatorOf(grid: Grid): Locator {
  const key = grid.deformedCoords ?? grid
  let locator = locators.get(key)
  if (!locator) locators.set(key, (locator = grid.deformedCoords ? deformedLocator(grid) : regularLocator(grid)))
  return locator
}

function regularLocator({ dim, min, max, cellRes }: Grid): Locator {
  return (point, local) => {
    let cell = 0
    for (let axis = dim - 1; axis >= 0; axis--) {
      const position = ((point[axis] - min[axis]) / (max[axis] - min[axis])) * cellRes[axis]
      const index = Math.max(0, Math.min(Math.floor(position), cellRes[axis] - 1))
      local[axis] = 2 * (position - index) - 1
      if (!(Math.abs(local[axis]) <= 1 + SLACK)) return -1
      cell = cell * cellRes[axis] + index
    }
    return cell
  }
}

/** Tries the cells whose bounding boxes touch the point's bucket, which works for any shape of domain. */
function deformedLocator(grid: Grid): Locator {
  const { dim, cellRes } = grid
  const { min, max } = grid.bounds()
  const bucketAlong = (axis: number, position: number): number => {
    const index = Math.floor(((position - min[axis]) / (max[axis] - min[axis])) * cellRes[axis])
    return Math.max(0, Math.min(index, cellRes[axis] - 1))
  }

  // Linked lists: `heads` has each bucket's first entry, and `entries` has pairs of a cell and the next entry.
  const heads = new Int32Array(grid.cellCount).fill(-1)
  const entries: number[] = []
  const low = [0, 0, 0]
  const high = [0, 0, 0]
  for (let cell = 0; cell < grid.cellCount; cell++) {
    for (let axis = 0; axis < dim; axis++) {
      const [from, to] = cellExtent(grid, cell, axis)
      low[axis] = bucketAlong(axis, from)
      high[axis] = bucketAlong(axis, to)
    }
    for (let k = low[2]; k <= high[2]; k++) {
      for (let j = low[1]; j <= high[1]; j++) {
        for (let i = low[0]; i <= high[0]; i++) {
          const bucket = i + cellRes[0] * (j + cellRes[1] * k)
          heads[bucket] = entries.push(cell, heads[bucket]) - 2
        }
      }
    }
  }

  const holds = inverseMapping(grid)
  return (point, local) => {
    let bucket = 0
    for (let axis = dim - 1; axis >= 0; axis--) bucket = bucket * cellRes[axis] + bucketAlong(axis, point[axis])
    for (let entry = heads[bucket]; entry >= 0; entry = entries[entry + 1]) {
      if (holds(entries[entry], point, local)) return entries[entry]
    }
    return -1
  }
}

function cellExtent(grid: Grid, cell: number, axis: number): [from: number, to: number] {
  const { dim, coords, nodeOffsets } = grid
  const first = grid.firstNode(cell)
  let from = Infinity
  let to = -Infinity
  for (let node = 0; node < nodeOffsets.length; node++) {
    from = Math.min(from, coords[dim * (first + nodeOffsets[node]) + axis])
    to = Math.max(to, coords[dim * (first + nodeOffsets[node]) + axis])
  }
  // A quadratic cell bulges beyond its nodes, by a Lebesgue constant of 1.25 a direction at most.
  const margin = (to - from) * (grid.order === 1 ? SLACK : (1.25 ** dim - 1) / 2)
  return [from - margin, to + margin]
}
