// Small dense matrices, row after row.
import { add, get, multiplyAdd } from './arrays'

function storeRow(row: usize, left: v128, right: v128): void {
  v128.store(row, left)
  v128.store(row, right, 16)
}

/** out = A' B, where A is depth x rows and B is depth x columns. Rows and columns are multiples of four. */
export function multiplyTransposed(out: usize, a: usize, b: usize, rows: usize, columns: usize, depth: usize): void {
  const aStride: usize = 8 * rows
  const bStride: usize = 8 * columns
  for (let i: usize = 0; i < aStride; i += 32, out += 4 * bStride) {
    for (let j: usize = 0; j < bStride; j += 32) {
      let left0 = f64x2.splat(0)
      let right0 = left0
      let left1 = left0
      let right1 = left0
      let left2 = left0
      let right2 = left0
      let left3 = left0
      let right3 = left0
      for (let p = a + i, q = b + j, k = depth; k > 0; k--, p += aStride, q += bStride) {
        const left = v128.load(q)
        const right = v128.load(q, 16)
        let factor = v128.load64_splat(p)
        left0 = multiplyAdd(left, factor, left0)
        right0 = multiplyAdd(right, factor, right0)
        factor = v128.load64_splat(p, 8)
        left1 = multiplyAdd(left, factor, left1)
        right1 = multiplyAdd(right, factor, right1)
        factor = v128.load64_splat(p, 16)
        left2 = multiplyAdd(left, factor, left2)
        right2 = multiplyAdd(right, factor, right2)
        factor = v128.load64_splat(p, 24)
        left3 = multiplyAdd(left, factor, left3)
        right3 = multiplyAdd(right, factor, right3)
      }
      storeRow(out + j, left0, right0)
      storeRow(out + j + bStride, left1, right1)
      storeRow(out + j + 2 * bStride, left2, right2)
      storeRow(out + j + 3 * bStride, left3, right3)
    }
  }
}

/** target += factor source */
export function addMultiple(target: usize, factor: f64, source: usize, count: usize): void {
  const factors = f64x2.splat(factor)
  for (const end = target + 8 * (count & ~1); target < end; target += 16, source += 16) {
    v128.store(target, multiplyAdd(factors, v128.load(source), v128.load(target)))
  }
  if (count & 1) add(target, 0, factor * get(source, 0))
}

/** target = factor source, for an even count. */
export function putMultiple(target: usize, factor: f64, source: usize, count: usize): void {
  const factors = f64x2.splat(factor)
  for (const end = target + 8 * count; target < end; target += 16, source += 16) {
    v128.store(target, f64x2.mul(factors, v128.load(source)))
  }
}

/** matrix += factor left right', for rows of `stride` entries. */
export function addOuter(matrix: usize, factor: f64, left: usize, right: usize, size: usize, stride: usize): void {
  for (let i: usize = 0; i < size; i++) addMultiple(matrix + 8 * i * stride, factor * get(left, i), right, size)
}
