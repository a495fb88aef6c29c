// The coarse matrix P' A P, cell by cell. P is zero at the fine unknowns that are held.
import { clear, get, index, NONE, put } from '../arrays'
import { cellMatrix } from '../cell-matrix'
import { addMultiple, multiplyTransposed } from '../dense'
import { CellSum, Lattice } from '../lattice'
import { addToStencil, Stencil } from './stencil'

/** One direction. */
@unmanaged
class Merger {
  /** For each coarse cell and one more: its first fine cell. */
  starts: usize
  /** [fine cell][node]: how far across its coarse cell the node lies, from 0 to 1. */
  fractions: usize
}

function dropHeld(lattice: Lattice, cell: usize, matrix: usize): void {
  const numbers = lattice.numbers + 4 * index(lattice.firsts, cell)
  for (let i: usize = 0; i < lattice.size; i++) {
    if (index(numbers, index(lattice.offsets, i)) !== NONE) continue
    clear(matrix + 8 * i * lattice.stride, 8 * lattice.stride)
    for (let j: usize = 0; j < lattice.size; j++) put(matrix, j * lattice.stride + i, 0)
  }
}

/** [fine node][coarse node], from the fractions of the fine cell's nodes in each direction. */
function interpolation(lattice: Lattice, alongX: usize, alongY: usize, alongZ: usize, weights: usize): void {
  const across = lattice.order + 1
  const solid = lattice.dim === 3
  const layers = solid ? across : 1
  for (let k: usize = 0; k < layers; k++) {
    const z: f64 = solid ? get(alongZ, k) : 0
    for (let j: usize = 0; j < across; j++) {
      const y = get(alongY, j)
      for (let i: usize = 0; i < across; i++, weights += solid ? 64 : 32) {
        const x = f64x2(1 - get(alongX, i), get(alongX, i))
        v128.store(weights, f64x2.mul(x, f64x2.splat((1 - y) * (1 - z))))
        v128.store(weights, f64x2.mul(x, f64x2.splat(y * (1 - z))), 16)
        if (!solid) continue
        v128.store(weights, f64x2.mul(x, f64x2.splat((1 - y) * z)), 32)
        v128.store(weights, f64x2.mul(x, f64x2.splat(y * z)), 48)
      }
    }
  }
}

/** sum += P' matrix P. It spoils the matrix. */
function addProjected(fine: Lattice, coarse: Lattice, weights: usize, matrix: usize, work: usize, sum: usize): void {
  const size = coarse.size
  multiplyTransposed(work, weights, matrix, coarse.nodes, fine.components * fine.stride, fine.nodes)
  for (let i: usize = 0; i < size; i++) {
    for (let j: usize = 0, n = fine.size; j < n; j++) put(matrix, j * size + i, get(work, i * fine.stride + j))
  }
  multiplyTransposed(work, weights, matrix, coarse.nodes, fine.components * size, fine.nodes)
  addMultiple(sum, 1, work, size * size)
}

export function coarsenCells(
  first: usize,
  end: usize,
  sum: usize,
  cells: usize,
  source: CellSum,
  stencil: Stencil,
  x: Merger,
  y: Merger,
  z: Merger,
): void {
  const fine = source.lattice
  const coarse = stencil.lattice
  const across: usize = 8 * (fine.order + 1)
  const work = sum + 8 * coarse.size * coarse.size
  const weights = work + 8 * coarse.size * fine.stride
  const matrix = weights + 8 * fine.nodes * coarse.nodes
  for (let at = first; at < end; at++) {
    const cell = index(cells, at)
    const row = cell / coarse.cellsX
    const layer = row / coarse.cellsY
    const inRow = cell - row * coarse.cellsX
    const inLayer = row - layer * coarse.cellsY
    clear(sum, work - sum)
    for (let k = index(z.starts, layer); k < index(z.starts, layer + 1); k++) {
      for (let j = index(y.starts, inLayer); j < index(y.starts, inLayer + 1); j++) {
        for (let i = index(x.starts, inRow); i < index(x.starts, inRow + 1); i++) {
          const child = i + fine.cellsX * (j + fine.cellsY * k)
          cellMatrix(source, child, matrix)
          dropHeld(fine, child, matrix)
          interpolation(fine, x.fractions + i * across, y.fractions + j * across, z.fractions + k * across, weights)
          addProjected(fine, coarse, weights, matrix, work, sum)
        }
      }
    }
    addToStencil(stencil, cell, sum)
  }
}
