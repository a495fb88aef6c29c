// Functions on the cells of a grid.
import { Arena } from '../compute/heap'
import type { Fn } from '../function/fn'
import type { Field } from '../function/points'
import { countingUp } from '../linalg/numbering'
import { ModelError } from '../support/errors'
import { counted } from '../support/format'
import type { Grid } from './grid'
import { onAnotherMesh } from './placement'
import { CellPoints } from './point-batches'
import { gaussRule, type Rule } from './quadrature'
import { shareLoop } from './shared-loop'

/** Small enough for a batch's inputs to stay in cache. */
const BATCH_POINTS = 8192

/** Each batch holds only until the next is taken, since they share their arrays. */
export function* cellBatches(grid: Grid, rule: Rule): Generator<CellPoints> {
  const cells = countingUp(Math.min(Math.ceil(BATCH_POINTS / rule.count), grid.cellCount))
  const arena = new Arena()
  try {
    const room = arena.unsetFloats(cells.length * rule.count * grid.dim)
    for (let first = 0; first < grid.cellCount; first += cells.length) {
      for (let i = 0; first > 0 && i < cells.length; i++) cells[i] += cells.length
      yield new CellPoints(grid, rule, cells.subarray(0, grid.cellCount - first), room)
    }
  } finally {
    arena.release()
  }
}

/**
 * [cell][point][component]
 * @param arena for values that are soon done with: memory that was used before is far cheaper than fresh
 */
export function evaluateOnCells(fn: Fn, grid: Grid, rule: Rule, arena?: Arena): Float64Array {
  const program = fn.compiled(grid.dim)
  const perCell = rule.count * program.components
  const values = arena?.unsetFloats(grid.cellCount * perCell) ?? new Float64Array(grid.cellCount * perCell)
  for (const batch of cellBatches(grid, rule)) program.run(batch, values.subarray(batch.cells[0] * perCell), shareLoop)
  return values
}

/** [cell][component] */
export function cellMeans(fn: Fn, grid: Grid): Float64Array {
  const size = fn.node.size(grid.dim)
  const rule = gaussRule(grid.dim, grid.order + 1)
  const values = evaluateOnCells(fn, grid, rule)
  const volumes = new CellPoints(grid, rule).measures()
  const means = new Float64Array(grid.cellCount * size)
  for (let cell = 0; cell < grid.cellCount; cell++) {
    const first = cell * rule.count
    for (let i = 0; i < size; i++) {
      // Summing differences from the first value keeps the mean of a constant exact.
      let sum = 0
      let volume = 0
      for (let point = first; point < first + rule.count; point++) {
        sum += volumes[point] * (values[point * size + i] - values[first * size + i])
        volume += volumes[point]
      }
      means[cell * size + i] = values[first * size + i] + sum / volume
    }
  }
  return means
}

/** The function's number of components on this grid, where it reads no variable of another. */
export function componentsOn(fn: Fn, grid: Grid): number {
  const stray = [...fn.node.fields()].find((field) => field.grid !== grid)
  if (stray) throw onAnotherMesh(stray.label)
  return fn.node.size(grid.dim)
}

/** The number of components of a value that fits the field: its own, or one for all. */
export function checkSettable(field: Field & { grid: Grid }, value: Fn): number {
  const given = componentsOn(value, field.grid)
  if (given === field.components || given === 1) return given
  throw new ModelError(
    `${field.label} has ${counted(field.components, 'component')}, but the value has ${given}. Give one number or function a component.`,
  )
}
