// Functions on the cells of a grid.
import type { Fn } from '../function/fn'
import type { Field } from '../function/points'
import type { Grid } from './grid'
import { NodalField } from './nodal-field'
import { CellPoints } from './point-batches'
import type { Rule } from './quadrature'

/** Small enough for a batch's inputs to stay in cache. */
const BATCH_POINTS = 8192

export function* cellBatches(grid: Grid, rule: Rule): Generator<CellPoints> {
  const batchCells = Math.ceil(BATCH_POINTS / rule.count)
  for (let first = 0; first < grid.cellCount; first += batchCells) {
    const cells = new Int32Array(Math.min(batchCells, grid.cellCount - first))
    for (let i = 0; i < cells.length; i++) cells[i] = first + i
    yield new CellPoints(grid, rule, cells)
  }
}

/** [cell][point][component] */
export function evaluateOnCells(fn: Fn, grid: Grid, rule: Rule): Float64Array {
  const program = fn.compiled(grid.dim)
  const perCell = rule.count * program.components
  const values = new Float64Array(grid.cellCount * perCell)
  for (const batch of cellBatches(grid, rule)) program.run(batch, values.subarray(batch.cells[0] * perCell))
  return values
}

/** The function's number of components on this grid, where it reads no variable of another. */
export function componentsOn(fn: Fn, grid: Grid): number {
  const foreign = (field: Field): field is NodalField => field instanceof NodalField && field.space.grid !== grid
  const stray = [...fn.node.fields()].find(foreign)
  if (stray) throw stray.onAnotherMesh()
  return fn.node.size(grid.dim)
}
