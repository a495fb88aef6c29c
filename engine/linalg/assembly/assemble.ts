// Sums cell matrices and the updates of child fronts into a front.
import { COLUMN, panelStrip, stripsFor, TILE, triangleStrip } from './layout'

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

export function clearFront(panel: usize, update: usize, pivots: usize, borders: usize): void {
  const pivotStrips = stripsFor(pivots)
  memory.fill(panel, 0, panelStrip(pivotStrips + stripsFor(borders), pivotStrips))
  memory.fill(update, 0, triangleStrip(stripsFor(borders)))
  for (let row = pivots; row < 4 * pivotStrips; row++) store<f64>(panelRow(panel, row, pivotStrips) + row * COLUMN, 1)
}

/** Adds a full row-major matrix. `rows` gives the front's row for each of its own, or -1 to leave it out. */
export function addCell(panel: usize, update: usize, pivots: usize, matrix: usize, rows: usize, size: usize): void {
  const pivotStrips = stripsFor(pivots)
  for (let i: usize = 0; i < size; i++) {
    if (load<i32>(rows + 4 * i) < 0) continue
    const row = load<u32>(rows + 4 * i) as usize
    const inPanel = panelRow(panel, row, pivotStrips)
    const inUpdate = updateRow(update, row, pivotStrips)
    for (let j: usize = 0; j < size; j++) {
      const column = load<u32>(rows + 4 * j) as usize // -1 reads as a column beyond every row
      if (column > row) continue
      addTo((column < 4 * pivotStrips ? inPanel : inUpdate) + column * COLUMN, load<f64>(matrix + 8 * (i * size + j)))
    }
  }
}

/** Adds a child's update. `rows` rises, so the child's lower triangle lands in the parent's. */
export function addChild(panel: usize, update: usize, pivots: usize, child: usize, rows: usize, size: usize): void {
  const pivotStrips = stripsFor(pivots)
  let panelColumns: usize = 0
  for (let i: usize = 0; i < size; i++) {
    const row = load<u32>(rows + 4 * i) as usize
    if (row < 4 * pivotStrips) panelColumns++
    const source = child + triangleStrip(i >> 2) + (i & 3) * 8
    const inPanel = panelRow(panel, row, pivotStrips)
    const inUpdate = updateRow(update, row, pivotStrips)
    for (let j: usize = 0; j < panelColumns; j++) {
      addTo(inPanel + load<u32>(rows + 4 * j) * COLUMN, load<f64>(source + j * COLUMN))
    }
    for (let j = panelColumns; j <= i; j++) {
      addTo(inUpdate + load<u32>(rows + 4 * j) * COLUMN, load<f64>(source + j * COLUMN))
    }
  }
}
