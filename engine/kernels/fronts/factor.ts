// Partial factorisation of a front: F11 = L1 U1', L2 = F21 inverse(U1'), U2 = F12' inverse(L1'), update = F22 - L2 U2'.
// L and U are lower triangular and share their diagonal, which is stored as its reciprocal.
//
// L takes the place of the lower triangle of F, and U that of F', which lies `twin` bytes further on.
// For a symmetric matrix `twin` is zero: the two are one, and this is Cholesky's method.
import { index, multiplyAdd } from '../arrays'
import { assemble } from './assemble'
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

/** Bytes of strips that are worked on together, so that they stay in the second-level cache. */
const BLOCK: usize = 256 * 1024

function subtractColumn(column: usize, upper: v128, lower: v128): void {
  v128.store(column, f64x2.sub(v128.load(column), upper))
  v128.store(column, f64x2.sub(v128.load(column, 16), lower), 16)
}

/** tile -= A B', over the first `tiles` tiles of the strips a and b. Nearly all the arithmetic is here. */
function subtractProduct(tile: usize, a: usize, b: usize, tiles: usize): void {
  const zero = f64x2.splat(0)
  let upper0 = zero
  let lower0 = zero
  let upper1 = zero
  let lower1 = zero
  let upper2 = zero
  let lower2 = zero
  let upper3 = zero
  let lower3 = zero
  for (const end = a + tiles * TILE; a < end; a += COLUMN, b += COLUMN) {
    const upper = v128.load(a)
    const lower = v128.load(a, 16)
    let factor = v128.load64_splat(b)
    upper0 = multiplyAdd(upper, factor, upper0)
    lower0 = multiplyAdd(lower, factor, lower0)
    factor = v128.load64_splat(b, 8)
    upper1 = multiplyAdd(upper, factor, upper1)
    lower1 = multiplyAdd(lower, factor, lower1)
    factor = v128.load64_splat(b, 16)
    upper2 = multiplyAdd(upper, factor, upper2)
    lower2 = multiplyAdd(lower, factor, lower2)
    factor = v128.load64_splat(b, 24)
    upper3 = multiplyAdd(upper, factor, upper3)
    lower3 = multiplyAdd(lower, factor, lower3)
  }
  subtractColumn(tile, upper0, lower0)
  subtractColumn(tile + COLUMN, upper1, lower1)
  subtractColumn(tile + 2 * COLUMN, upper2, lower2)
  subtractColumn(tile + 3 * COLUMN, upper3, lower3)
}

/** Entry (i, j) of a diagonal tile, less the products of the columns before j. */
function reduced(own: usize, other: usize, i: usize, j: usize): f64 {
  let entry = load<f64>(own + j * COLUMN + 8 * i)
  for (let k: usize = 0; k < j * COLUMN; k += COLUMN) entry -= load<f64>(own + k + 8 * i) * load<f64>(other + k + 8 * j)
  return entry
}

/** Factors a tile on the diagonal. False where a pivot is not positive. */
function factorTile(lower: usize, upper: usize): bool {
  for (let j: usize = 0; j < 4; j++) {
    const pivot = reduced(lower, upper, j, j)
    if (!(pivot > 0 && pivot < Infinity)) return false
    const reciprocal = 1 / Math.sqrt(pivot)
    for (let i = j; i < 4; i++) {
      const inLower = i === j ? reciprocal : reciprocal * reduced(lower, upper, i, j)
      const inUpper = i === j || upper === lower ? inLower : reciprocal * reduced(upper, lower, i, j)
      store<f64>(lower + j * COLUMN + 8 * i, inLower)
      store<f64>(upper + j * COLUMN + 8 * i, inUpper)
    }
  }
  return true
}

/** tile = tile inverse(D'), for a factored diagonal tile D. */
function divideTile(tile: usize, diagonal: usize): void {
  for (let rows = tile; rows < tile + COLUMN; rows += 16) {
    const x0 = f64x2.mul(v128.load(rows), v128.load64_splat(diagonal))
    let x1 = f64x2.sub(v128.load(rows, 32), f64x2.mul(x0, v128.load64_splat(diagonal, 8)))
    let x2 = f64x2.sub(v128.load(rows, 64), f64x2.mul(x0, v128.load64_splat(diagonal, 16)))
    let x3 = f64x2.sub(v128.load(rows, 96), f64x2.mul(x0, v128.load64_splat(diagonal, 24)))
    x1 = f64x2.mul(x1, v128.load64_splat(diagonal, 40))
    x2 = f64x2.sub(x2, f64x2.mul(x1, v128.load64_splat(diagonal, 48)))
    x3 = f64x2.sub(x3, f64x2.mul(x1, v128.load64_splat(diagonal, 56)))
    x2 = f64x2.mul(x2, v128.load64_splat(diagonal, 80))
    x3 = f64x2.sub(x3, f64x2.mul(x2, v128.load64_splat(diagonal, 88)))
    v128.store(rows, x0)
    v128.store(rows, x1, 32)
    v128.store(rows, x2, 64)
    v128.store(rows, f64x2.mul(x3, v128.load64_splat(diagonal, 120)), 96)
  }
}

/** The tiles in the given rows and columns of strips. Those to their left, and the diagonal above, must be done. */
function factorTiles(
  factor: Factor,
  front: Front,
  stack: usize,
  firstRow: usize,
  endRow: usize,
  firstColumn: usize,
  endColumn: usize,
): void {
  const pivotStrips = stripsFor(front.pivots)
  if (pivotStrips === 0) return
  const panel = factor.panels + front.panel
  const update = updateOf(factor, front, stack)
  const twin = factor.unsymmetric * panelBytes(front)
  const height = max<usize>(8, BLOCK / (pivotStrips * TILE))
  for (let first = firstRow; first < endRow; first += height) {
    const end = min(first + height, endRow)
    for (let j = firstColumn; j < min(end, endColumn); j++) {
      const b = panel + panelStrip(j, pivotStrips)
      const inPanel = j < pivotStrips
      for (let i = max(first, j); i < end; i++) {
        const a = panel + panelStrip(i, pivotStrips)
        const tile = inPanel ? a + j * TILE : update + triangleStrip(i - pivotStrips) + (j - pivotStrips) * TILE
        subtractProduct(tile, a, b + twin, min(j, pivotStrips))
        if (twin) subtractProduct(tile + (inPanel ? twin : updateBytes(front)), a + twin, b, min(j, pivotStrips))
        if (!inPanel) continue
        if (i === j) {
          if (!factorTile(tile, tile + twin)) factor.failed = 1
          continue
        }
        divideTile(tile, b + twin + j * TILE)
        if (twin) divideTile(tile + twin, b + j * TILE)
      }
    }
  }
}

/** Whole fronts, one after another. The scratch holds the thread's stack of updates, and then a cell's matrix. */
export function factorSubtree(first: usize, end: usize, stack: usize, factor: Factor, stackBytes: usize): void {
  for (let number = first; number < end && !factor.failed; number++) {
    const front = frontAt(factor.plan, number)
    const strips = stripsFor(front.pivots) + stripsFor(front.borders)
    if (strips === 0) continue
    assemble(factor, front, stack, 0, strips, stack + stackBytes)
    factorTiles(factor, front, stack, 0, strips, 0, strips)
  }
}

/** Pieces of large fronts: the front, its rows from and to, and its columns. With no columns, the rows are assembled. */
export function factorPieces(first: usize, end: usize, _scratch: usize, factor: Factor, pieces: usize): void {
  for (let piece = pieces + 20 * first; piece < pieces + 20 * end; piece += 20) {
    const front = frontAt(factor.plan, index(piece, 0))
    if (index(piece, 4) === 0) assemble(factor, front, 0, index(piece, 1), index(piece, 2), 0)
    else factorTiles(factor, front, 0, index(piece, 1), index(piece, 2), index(piece, 3), index(piece, 4))
  }
}
