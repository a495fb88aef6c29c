// Sums cell matrices and the updates of child fronts into a front.
import { clear, get, index, NONE } from '../arrays'
import { cellMatrix } from '../cell-matrix'
import {
  COLUMN,
  Factor,
  Front,
  frontAt,
  panelBytes,
  panelStrip,
  stripsFor,
  TILE,
  triangleStrip,
  updateBytes,
  updateOf,
} from './layout'

function panelRow(panel: usize, row: usize, pivotStrips: usize): usize {
  return panel + panelStrip(row >> 2, pivotStrips) + (row & 3) * 8
}

/** Shifted, so that the front's own column numbers index it. */
function updateRow(update: usize, row: usize, pivotStrips: usize): usize {
  return update + triangleStrip((row >> 2) - pivotStrips) + (row & 3) * 8 - pivotStrips * TILE
}

function addTo(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value)
}

function clearStrips(panel: usize, update: usize, pivots: usize, first: usize, end: usize): void {
  const pivotStrips = stripsFor(pivots)
  const start = panelStrip(first, pivotStrips)
  clear(panel + start, panelStrip(end, pivotStrips) - start)
  const skipped = triangleStrip(max(first, pivotStrips) - pivotStrips)
  clear(update + skipped, triangleStrip(max(end, pivotStrips) - pivotStrips) - skipped)
  for (let row = max(pivots, 4 * first); row < 4 * min(pivotStrips, end); row++) {
    store<f64>(panelRow(panel, row, pivotStrips) + row * COLUMN, 1)
  }
}

/** Adds the entries matrix[i down + j across]. `rows` gives the front's row for each of the cell's own. */
function addCell(
  panel: usize,
  update: usize,
  pivotStrips: usize,
  matrix: usize,
  down: usize,
  across: usize,
  rows: usize,
  size: usize,
): void {
  for (let i: usize = 0; i < size; i++, matrix += 8 * down) {
    if (load<i16>(rows + 2 * i) < 0) continue
    const row = load<u16>(rows + 2 * i) as usize
    const inPanel = panelRow(panel, row, pivotStrips)
    const inUpdate = updateRow(update, row, pivotStrips)
    for (let j: usize = 0; j < size; j++) {
      const column = load<u16>(rows + 2 * j) as usize // -1 reads as a column beyond every row
      if (column > row) continue
      addTo(select<usize>(inPanel, inUpdate, column < 4 * pivotStrips) + column * COLUMN, get(matrix, j * across))
    }
  }
}

/** Adds what a child's update has in the given strips. Its rows rise, so its lower triangle lands in the parent's. */
function addChild(
  panel: usize,
  update: usize,
  pivotStrips: usize,
  child: Front,
  from: usize,
  first: usize,
  end: usize,
): void {
  const rows = child.border
  let panelColumns: usize = 0
  for (let i: usize = 0; i < child.borders; i++) {
    const row = index(rows, i)
    if (row < 4 * pivotStrips) panelColumns++
    if (row < 4 * first) continue
    if (row >= 4 * end) return
    let source = from + triangleStrip(i >> 2) + (i & 3) * 8
    const inPanel = panelRow(panel, row, pivotStrips)
    const inUpdate = updateRow(update, row, pivotStrips)
    for (let j: usize = 0; j < panelColumns; j++, source += COLUMN)
      addTo(inPanel + index(rows, j) * COLUMN, load<f64>(source))
    for (let j = panelColumns; j <= i; j++, source += COLUMN)
      addTo(inUpdate + index(rows, j) * COLUMN, load<f64>(source))
  }
}

/** The strips from `first` to `end`; of a leaf, always all. */
export function assemble(factor: Factor, front: Front, stack: usize, first: usize, end: usize, matrix: usize): void {
  const plan = factor.plan
  const pivotStrips = stripsFor(front.pivots)
  const panel = factor.panels + front.panel
  const update = updateOf(factor, front, stack)
  for (let half: usize = 0; half <= factor.unsymmetric; half++) {
    const ownPanel = panel + half * panelBytes(front)
    const ownUpdate = update + half * updateBytes(front)
    clearStrips(ownPanel, ownUpdate, front.pivots, first, end)
    for (let side = 0; side < 2 && front.left !== NONE; side++) {
      const child = frontAt(plan, side ? front.right : front.left)
      addChild(
        ownPanel,
        ownUpdate,
        pivotStrips,
        child,
        updateOf(factor, child, stack) + half * updateBytes(child),
        first,
        end,
      )
    }
  }
  const size = factor.source.lattice.size
  const stride = factor.source.lattice.stride
  for (let place = front.firstCell; place < front.firstCell + front.cellCount; place++) {
    const rows = plan.cellRows + 2 * place * size
    cellMatrix(factor.source, index(plan.cells, place), matrix)
    addCell(panel, update, pivotStrips, matrix, stride, 1, rows, size)
    if (!factor.unsymmetric) continue
    addCell(panel + panelBytes(front), update + updateBytes(front), pivotStrips, matrix, 1, stride, rows, size)
  }
}
