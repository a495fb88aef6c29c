// L y = b and U' x = y, front by front. Each front has a vector of its own rows, padded, so that no two write to one place.
import { add, clear, get, index, multiplyAdd, NONE, put } from '../arrays'
import { COLUMN, Factor, Front, frontAt, panelBytes, panelStrip, stripsFor, TILE } from './layout'

/** The four entries at `target` lose (the strip's first `tiles` tiles) times `work`. */
function subtractStrip(target: usize, strip: usize, work: usize, tiles: usize): void {
  let upperEven = f64x2.splat(0)
  let lowerEven = upperEven
  let upperOdd = upperEven
  let lowerOdd = upperEven
  for (const end = strip + tiles * TILE; strip < end; strip += 2 * COLUMN, work += 16) {
    const even = v128.load64_splat(work)
    const odd = v128.load64_splat(work, 8)
    upperEven = multiplyAdd(v128.load(strip), even, upperEven)
    lowerEven = multiplyAdd(v128.load(strip, 16), even, lowerEven)
    upperOdd = multiplyAdd(v128.load(strip, 32), odd, upperOdd)
    lowerOdd = multiplyAdd(v128.load(strip, 48), odd, lowerOdd)
  }
  v128.store(target, f64x2.sub(v128.load(target), f64x2.add(upperEven, upperOdd)))
  v128.store(target, f64x2.sub(v128.load(target, 16), f64x2.add(lowerEven, lowerOdd)), 16)
}

/** `work` loses (the strip's first `tiles` tiles) transposed, times the four entries at `source`. */
function subtractStripTransposed(source: usize, strip: usize, work: usize, tiles: usize): void {
  const upper = v128.load(source)
  const lower = v128.load(source, 16)
  for (const end = strip + tiles * TILE; strip < end; strip += 2 * COLUMN, work += 16) {
    const even = multiplyAdd(v128.load(strip), upper, f64x2.mul(v128.load(strip, 16), lower))
    const odd = multiplyAdd(v128.load(strip, 32), upper, f64x2.mul(v128.load(strip, 48), lower))
    const sums = f64x2.add(f64x2.shuffle(even, odd, 0, 2), f64x2.shuffle(even, odd, 1, 3))
    v128.store(work, f64x2.sub(v128.load(work), sums))
  }
}

function borderOf(front: Front, work: usize): usize {
  return work + front.vector + stripsFor(front.pivots) * COLUMN
}

function addFromChild(rows: usize, child: Front, work: usize): void {
  const border = borderOf(child, work)
  for (let i: usize = 0, map = child.border, n = child.borders; i < n; i++) add(rows, index(map, i), get(border, i))
}

function handToChild(rows: usize, child: Front, work: usize): void {
  const border = borderOf(child, work)
  for (let i: usize = 0, map = child.border, n = child.borders; i < n; i++) put(border, i, get(rows, index(map, i)))
}

export function forward(first: usize, end: usize, _scratch: usize, factor: Factor, work: usize, rhs: usize): void {
  const plan = factor.plan
  for (let number = first; number < end; number++) {
    const front = frontAt(plan, number)
    const pivotStrips = stripsFor(front.pivots)
    const strips = pivotStrips + stripsFor(front.borders)
    if (strips === 0) continue
    const vector = work + front.vector
    const entries = plan.entries + 4 * front.first
    clear(vector, strips * COLUMN)
    for (let i: usize = 0, n = front.pivots; i < n; i++) put(vector, i, get(rhs, index(entries, i)))
    if (front.left !== NONE) {
      addFromChild(vector, frontAt(plan, front.left), work)
      addFromChild(vector, frontAt(plan, front.right), work)
    }
    for (let s: usize = 0; s < strips; s++) {
      const strip = factor.panels + front.panel + panelStrip(s, pivotStrips)
      const rows = vector + s * COLUMN
      subtractStrip(rows, strip, vector, min(s, pivotStrips))
      if (s >= pivotStrips) continue
      const tile = strip + s * TILE
      const y0 = get(rows, 0) * get(tile, 0)
      const y1 = (get(rows, 1) - get(tile, 1) * y0) * get(tile, 5)
      const y2 = (get(rows, 2) - get(tile, 2) * y0 - get(tile, 6) * y1) * get(tile, 10)
      const y3 = (get(rows, 3) - get(tile, 3) * y0 - get(tile, 7) * y1 - get(tile, 11) * y2) * get(tile, 15)
      v128.store(rows, f64x2(y0, y1))
      v128.store(rows, f64x2(y2, y3), 16)
    }
  }
}

export function backward(
  first: usize,
  end: usize,
  _scratch: usize,
  factor: Factor,
  work: usize,
  solution: usize,
): void {
  const plan = factor.plan
  for (let number = end; number-- > first;) {
    const front = frontAt(plan, number)
    if (front.pivots + front.borders === 0) continue
    const pivotStrips = stripsFor(front.pivots)
    const vector = work + front.vector
    const panel = factor.panels + front.panel + factor.unsymmetric * panelBytes(front)
    for (let s = pivotStrips + stripsFor(front.borders); s-- > 0;) {
      const strip = panel + panelStrip(s, pivotStrips)
      const rows = vector + s * COLUMN
      if (s < pivotStrips) {
        const tile = strip + s * TILE
        const x3 = get(rows, 3) * get(tile, 15)
        const x2 = (get(rows, 2) - get(tile, 11) * x3) * get(tile, 10)
        const x1 = (get(rows, 1) - get(tile, 7) * x3 - get(tile, 6) * x2) * get(tile, 5)
        const x0 = (get(rows, 0) - get(tile, 3) * x3 - get(tile, 2) * x2 - get(tile, 1) * x1) * get(tile, 0)
        v128.store(rows, f64x2(x0, x1))
        v128.store(rows, f64x2(x2, x3), 16)
      }
      subtractStripTransposed(rows, strip, vector, min(s, pivotStrips))
    }
    const entries = plan.entries + 4 * front.first
    for (let i: usize = 0, n = front.pivots; i < n; i++) put(solution, index(entries, i), get(vector, i))
    if (front.left === NONE) continue
    handToChild(vector, frontAt(plan, front.left), work)
    handToChild(vector, frontAt(plan, front.right), work)
  }
}
