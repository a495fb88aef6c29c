// An assembled matrix on linear cells: each node's row of blocks, for itself and its neighbours. See linalg/stencil.ts.
import { add, get, index, multiplyAdd, put, sumOf } from '../arrays'
import { CellSum } from '../lattice'

@unmanaged
export class Stencil extends CellSum {
  /** [node][component][`rowLength`] */
  values: usize
  rowLength: usize
  /** For each pair of entries in a row: where their two unknowns lie, in bytes from the node's first. */
  reaches: usize
  /** For each entry of a cell's matrix: its place, from the row of the cell's first unknown on. */
  slots: usize
  /** For each entry of a cell's matrix: one bit for each direction in which the cell before has both its nodes. */
  shared: usize
}

function rowsOf(stencil: Stencil, cell: usize): usize {
  return stencil.values + 8 * stencil.rowLength * index(stencil.lattice.firsts, cell)
}

export function applyStencil(first: usize, end: usize, _: usize, stencil: Stencil, input: usize, out: usize): void {
  const components = stencil.lattice.components
  const reaches = stencil.reaches
  const bytes: usize = 8 * stencil.rowLength
  for (let node = first, row = stencil.values + first * components * bytes; node < end; node++) {
    const around = input + 8 * components * node
    let x = f64x2.splat(0)
    let y = x
    let z = x
    for (let reach = reaches, last = row + bytes; row < last; row += 16, reach += 4) {
      const values = v128.load(around + load<i32>(reach))
      x = multiplyAdd(v128.load(row), values, x)
      if (components > 1) y = multiplyAdd(v128.load(row + bytes), values, y)
      if (components > 2) z = multiplyAdd(v128.load(row + 2 * bytes), values, z)
    }
    row += (components - 1) * bytes
    put(out, components * node, sumOf(x))
    if (components > 1) put(out, components * node + 1, sumOf(y))
    if (components > 2) put(out, components * node + 2, sumOf(z))
  }
}

export function addToStencil(stencil: Stencil, cell: usize, matrix: usize): void {
  const size = stencil.lattice.size
  const rows = rowsOf(stencil, cell)
  for (
    let i: usize = 0, slots = stencil.slots;
    i < size;
    i++, slots += 4 * size, matrix += 8 * stencil.lattice.stride
  ) {
    for (let j: usize = 0; j < size; j++) add(rows, index(slots, j), get(matrix, j))
  }
}

/** Cell matrices whose sum is the stencil: each entry goes to the first cell that has both its nodes. */
export function stencilMatrix(stencil: Stencil, cell: usize, matrix: usize): void {
  const lattice = stencil.lattice
  const size = lattice.size
  const row = cell / lattice.cellsX
  const layer = row / lattice.cellsY
  const notFirst: usize =
    (cell > row * lattice.cellsX ? 1 : 0) | (row > layer * lattice.cellsY ? 2 : 0) | (layer ? 4 : 0)
  const rows = rowsOf(stencil, cell)
  for (let i: usize = 0, at: usize = 0; i < size; i++, matrix += 8 * lattice.stride) {
    for (let j: usize = 0; j < size; j++, at++) {
      put(matrix, j, select<f64>(0, get(rows, index(stencil.slots, at)), index(stencil.shared, at) & notFirst))
    }
  }
}
