// Functions on the cells of a grid.
import type { Fn } from '../function/fn'
import type { Field } from '../function/points'
import { ModelError } from '../support/errors'
import { counted } from '../support/format'
import type { Grid } from './grid'
import { onAnotherMesh } from './placement'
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
