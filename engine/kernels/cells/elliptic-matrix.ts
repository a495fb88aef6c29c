// The cell matrices of diffusion, on a scalar, and of viscous flow, on a vector. See fem/elliptic-operator.ts.
import { add, clear, get, index, multiplyAdd, NONE, padded, put } from '../arrays'
import { addMultiple, addOuter, multiplyTransposed, putMultiple } from '../dense'
import { CellSum } from '../lattice'
import { blockOf, Divergence } from './divergence'
import { Geometry, gradientsIn } from './geometry'

@unmanaged
export class EllipticOperator extends CellSum {
  geometry: Geometry
  /** [cell][point]: the coefficient times the point's volume. */
  weights: usize
  /** If given: each cell's face among `springs`, or -1. */
  faceOf: usize
  /** [face][spring][unknown]: each vector s adds s s' to its cell's matrix. */
  springs: usize
  springsPerFace: usize
  /** If given: blocks D on the pressure space, which add B' D B. */
  penalty: usize
  divergence: Divergence
}

/** With G_ij = integral of viscosity dN_a/dx_i dN_b/dx_j, the block of two nodes is trace(G) I + G'. */
function viscousBlocks(matrix: usize, products: usize, dim: usize, nodes: usize, stride: usize): void {
  const column: usize = 8 * padded(nodes)
  const row = column * padded(nodes) * dim
  const below: usize = 8 * stride
  for (let a: usize = 0; a < nodes; a++) {
    let x = products + a * dim * column
    for (let b: usize = 0, to = matrix + a * dim * below; b < nodes; b++, x += 8, to += 8 * dim) {
      const y = x + row
      const z = y + row
      const xx = load<f64>(x)
      const yy = load<f64>(y + column)
      const zz: f64 = dim === 3 ? load<f64>(z + 2 * column) : 0
      const trace = xx + yy + zz
      put(to, 0, trace + xx)
      put(to, 1, load<f64>(y))
      put(to + below, 0, load<f64>(x + column))
      put(to + below, 1, trace + yy)
      if (dim === 2) continue
      put(to, 2, load<f64>(z))
      put(to + below, 2, load<f64>(z + column))
      put(to + 2 * below, 0, load<f64>(x + 2 * column))
      put(to + 2 * below, 1, load<f64>(y + 2 * column))
      put(to + 2 * below, 2, trace + zz)
    }
  }
}

function addPenalty(operator: EllipticOperator, cell: usize, matrix: usize, work: usize): void {
  const rows = operator.divergence.rows
  const size = operator.lattice.size
  const block = blockOf(operator.divergence, cell)
  const penalty = operator.penalty + 8 * cell * rows * rows
  for (let k: usize = 0; k < rows && get(penalty, 0) !== 0; k++) {
    clear(work, 8 * padded(size))
    for (let l: usize = 0; l < rows; l++) addMultiple(work, get(penalty, k * rows + l), block + 8 * l * size, size)
    addOuter(matrix, 1, block + 8 * k * size, work, size, operator.lattice.stride)
  }
}

export function ellipticMatrix(operator: EllipticOperator, cell: usize, matrix: usize, scratch: usize): void {
  const lattice = operator.lattice
  const geometry = operator.geometry
  const dim = lattice.dim
  const points = geometry.points
  const width = padded(lattice.nodes)
  const table: usize = 8 * points * dim * width
  const gradients = gradientsIn(geometry, cell, geometry.slopes, width, scratch)
  const weighted = scratch + table
  const products = weighted + table
  for (let point: usize = 0, at: usize = 0; point < points; point++, at += 8 * dim * width) {
    putMultiple(weighted + at, get(operator.weights, cell * points + point), gradients + at, dim * width)
  }
  if (lattice.components === 1) return multiplyTransposed(matrix, weighted, gradients, width, width, points * dim)

  multiplyTransposed(products, weighted, gradients, dim * width, dim * width, points)
  viscousBlocks(matrix, products, dim, lattice.nodes, lattice.stride)
  if (operator.penalty) addPenalty(operator, cell, matrix, scratch)
  const face = operator.faceOf ? index(operator.faceOf, cell) : NONE
  for (let spring: usize = 0; face !== NONE && spring < operator.springsPerFace; spring++) {
    const shape = operator.springs + 8 * lattice.size * (face * operator.springsPerFace + spring)
    addOuter(matrix, 1, shape, shape, lattice.size, lattice.stride)
  }
}

/** Adds the diagonal, less springs and penalty, of the cells that `cells` lists. */
export function addDiagonal(
  first: usize,
  end: usize,
  squares: usize,
  cells: usize,
  operator: EllipticOperator,
  diagonal: usize,
): void {
  const lattice = operator.lattice
  const geometry = operator.geometry
  const dim = lattice.dim
  const width = padded(lattice.nodes)
  const bytes: usize = 8 * dim * width
  for (let at = first; at < end; at++) {
    const cell = index(cells, at)
    const gradients = gradientsIn(geometry, cell, geometry.slopes, width, squares + bytes)
    const weights = operator.weights + 8 * cell * geometry.points
    for (let i: usize = 0; i < bytes; i += 16) {
      let sum = f64x2.splat(0)
      for (let point: usize = 0; point < geometry.points; point++) {
        const gradient = v128.load(gradients + point * bytes + i)
        sum = multiplyAdd(f64x2.mul(gradient, gradient), v128.load64_splat(weights + 8 * point), sum)
      }
      v128.store(squares + i, sum)
    }
    const corner = diagonal + 8 * index(lattice.firsts, cell)
    for (let node: usize = 0; node < lattice.nodes; node++) {
      const trace = get(squares, node) + get(squares, width + node) + (dim === 3 ? get(squares, 2 * width + node) : 0)
      const entry = index(lattice.offsets, node * lattice.components)
      if (lattice.components === 1) add(corner, entry, trace)
      else for (let i: usize = 0; i < dim; i++) add(corner, entry + i, trace + get(squares, i * width + node))
    }
  }
}
