// What a smoother inverts exactly: single unknowns, or lines of nodes. See linalg/relaxation.ts.
import { add, get, index, put } from '../arrays'
import { Stencil } from './stencil'

/** x = keep x + weight inverseDiagonal (rhs - product). With no product, that counts as zero. */
export function relaxPoints(
  first: usize,
  end: usize,
  _scratch: usize,
  x: usize,
  keep: bool,
  weight: f64,
  inverseDiagonal: usize,
  rhs: usize,
  product: usize,
): void {
  for (let at: usize = 8 * first; at + 8 < 8 * end; at += 16) {
    const residual = product ? f64x2.sub(v128.load(rhs + at), v128.load(product + at)) : v128.load(rhs + at)
    const step = f64x2.mul(f64x2.mul(f64x2.splat(weight), v128.load(inverseDiagonal + at)), residual)
    v128.store(x + at, keep ? f64x2.add(v128.load(x + at), step) : step)
  }
  if (((end - first) & 1) === 0) return
  const last = end - 1
  const step = weight * get(inverseDiagonal, last) * (get(rhs, last) - (product ? get(product, last) : 0))
  put(x, last, keep ? get(x, last) + step : step)
}

@unmanaged
class Lines {
  stencil: Stencil
  /** [line][unknown]: its entry in a nodal vector. */
  entries: usize
  length: usize
  /** [unknown of a node][`band`]: where its couplings to itself and to the unknowns before it are in its row, or -1. */
  slots: usize
  band: usize
  /** [line][unknown][`band`]: the factor L D L', with the reciprocal of D first. */
  factors: usize
  /** For each nodal entry, one over the number of its periodic twins. */
  shares: usize
}

export function factorLines(first: usize, end: usize, scaled: usize, lines: Lines): void {
  const band = lines.band
  const components = lines.stencil.lattice.components
  for (let line = first; line < end; line++) {
    for (let i: usize = 0; i < lines.length; i++) {
      const at = line * lines.length + i
      const row = lines.stencil.values + 8 * lines.stencil.rowLength * index(lines.entries, at)
      const own = lines.factors + 8 * band * at
      const reach = min(i, band - 1)
      for (let back = reach + 1; back-- > 0;) {
        const slot = load<i32>(lines.slots + 4 * ((i % components) * band + back))
        const other = own - 8 * band * back
        let entry: f64 = slot < 0 ? 0 : get(row, slot)
        for (let far = back + 1; far <= reach; far++) entry -= get(scaled, far) * get(other, far - back)
        put(scaled, back, entry)
        put(own, back, back > 0 ? entry * get(other, 0) : entry > 0 ? 1 / entry : 0)
      }
    }
  }
}

/** In place: vector = weight shares inverse(lines) shares vector. */
export function solveLines(first: usize, end: usize, work: usize, lines: Lines, weight: f64, vector: usize): void {
  const band = lines.band
  const length = lines.length
  for (let line = first; line < end; line++) {
    const entries = lines.entries + 4 * line * length
    const factors = lines.factors + 8 * band * line * length
    for (let i: usize = 0; i < length; i++) {
      let value = get(vector, index(entries, i)) * get(lines.shares, index(entries, i))
      for (let back = min(i, band - 1); back > 0; back--) value -= get(factors, i * band + back) * get(work, i - back)
      put(work, i, value)
    }
    for (let i: usize = 0; i < length; i++) put(work, i, get(work, i) * get(factors, i * band))
    for (let i = length; i-- > 0;) {
      const value = get(work, i)
      for (let back = min(i, band - 1); back > 0; back--) add(work, i - back, -get(factors, i * band + back) * value)
      put(vector, index(entries, i), weight * value * get(lines.shares, index(entries, i)))
    }
  }
}
