// Long vectors. A sum is taken a piece at a time, and JavaScript adds the pieces up in their order.
import { add, get, index, multiplyAdd, put, sumOf } from './arrays'
import { addMultiple } from './dense'

function dotRange(a: usize, b: usize, count: usize): f64 {
  let even = f64x2.splat(0)
  let odd = even
  for (const end = a + 8 * (count & ~3); a < end; a += 32, b += 32) {
    even = multiplyAdd(v128.load(a), v128.load(b), even)
    odd = multiplyAdd(v128.load(a, 16), v128.load(b, 16), odd)
  }
  let sum = sumOf(f64x2.add(even, odd))
  for (let i: usize = 0; i < (count & 3); i++) sum += get(a, i) * get(b, i)
  return sum
}

export function zero(first: usize, end: usize, _scratch: usize, target: usize): void {
  memory.fill(target + 8 * first, 0, 8 * (end - first))
}

/** out = a x + b y */
export function combine(first: usize, end: usize, _: usize, out: usize, a: f64, x: usize, b: f64, y: usize): void {
  let at: usize = 8 * first
  for (; at + 8 < 8 * end; at += 16) {
    v128.store(out + at, multiplyAdd(f64x2.splat(a), v128.load(x + at), f64x2.mul(f64x2.splat(b), v128.load(y + at))))
  }
  if (at < 8 * end) put(out, end - 1, a * get(x, end - 1) + b * get(y, end - 1))
}

/** out = 1 / a, or its root. */
export function reciprocals(first: usize, end: usize, _scratch: usize, out: usize, a: usize, root: bool): void {
  for (let i = first; i < end; i++) put(out, i, 1 / (root ? Math.sqrt(get(a, i)) : get(a, i)))
}

/** sums[piece][l][k] = the sum of lefts[l] scaling^2 rights[k]. With no scaling, that counts as one. */
export function dots(
  first: usize,
  end: usize,
  scratch: usize,
  sums: usize,
  piece: usize,
  scaling: usize,
  lefts: usize,
  leftCount: usize,
  rights: usize,
  rightCount: usize,
): void {
  const bytes: usize = 8 * (end - first)
  for (let l: usize = 0; scaling && l < leftCount; l++) {
    const left = index(lefts, l) + 8 * first
    for (let at: usize = 0; at < bytes; at += 16) {
      const factor = v128.load(scaling + 8 * first + at)
      v128.store(scratch + 8 * l * piece + at, f64x2.mul(f64x2.mul(v128.load(left + at), factor), factor))
    }
  }
  for (let k: usize = 0; k < rightCount; k++) {
    for (let l: usize = 0; l < leftCount; l++) {
      const left = scaling ? scratch + 8 * l * piece : index(lefts, l) + 8 * first
      put(
        sums,
        ((first / piece) * leftCount + l) * rightCount + k,
        dotRange(left, index(rights, k) + 8 * first, end - first),
      )
    }
  }
}

/** sums[piece] = the sum of (a / scaling)^2 */
export function unscaledSquares(
  first: usize,
  end: usize,
  scratch: usize,
  sums: usize,
  piece: usize,
  a: usize,
  scaling: usize,
): void {
  for (let i = first; i < end; i++) put(scratch, i - first, get(a, i) / get(scaling, i))
  put(sums, first / piece, dotRange(scratch, scratch, end - first))
}

/** target += the sum of factors[k] others[k] */
export function addCombination(
  first: usize,
  end: usize,
  _scratch: usize,
  target: usize,
  factors: usize,
  others: usize,
  count: usize,
): void {
  for (let k: usize = 0; k < count; k++) {
    addMultiple(target + 8 * first, get(factors, k), index(others, k) + 8 * first, end - first)
  }
}

/** Block after block: out = keep out + blocks input. Only the blocks that `cells` lists, if it is given. */
export function multiplyBlocks(
  first: usize,
  end: usize,
  _scratch: usize,
  cells: usize,
  out: usize,
  keep: bool,
  blocks: usize,
  input: usize,
  size: usize,
): void {
  for (let at = first; at < end; at++) {
    const start = (cells ? index(cells, at) : at) * size
    for (let row = start; row < start + size; row++) {
      let sum: f64 = keep ? get(out, row) : 0
      for (let l: usize = 0; l < size; l++) sum += get(blocks, row * size + l) * get(input, start + l)
      put(out, row, sum)
    }
  }
}

/** target[slots[i]] += values[i], but for slots of -1. */
export function addAtSlots(target: usize, slots: usize, values: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    if (load<i32>(slots + 4 * i) >= 0) add(target, index(slots, i), get(values, i))
  }
}
