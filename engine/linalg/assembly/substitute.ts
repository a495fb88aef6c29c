// One front's share of L y = b and of L' x = y, in place in the vector x.
// Its pivots are the entries from `first` on; `border` lists its other rows; `work` holds the front's rows, padded.
import { COLUMN, multiplyAdd, panelStrip, stripsFor, TILE } from './layout'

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

function gather(work: usize, x: usize, first: usize, pivots: usize, border: usize, borders: usize): void {
  const rest = work + stripsFor(pivots) * COLUMN
  for (let i: usize = 0; i < 4 * stripsFor(pivots); i++) {
    store<f64>(work + 8 * i, i < pivots ? load<f64>(x + 8 * (first + i)) : 0)
  }
  for (let i: usize = 0; i < 4 * stripsFor(borders); i++) {
    store<f64>(rest + 8 * i, i < borders ? load<f64>(x + 8 * load<u32>(border + 4 * i)) : 0)
  }
}

function scatterPivots(work: usize, x: usize, first: usize, pivots: usize): void {
  for (let i: usize = 0; i < pivots; i++) store<f64>(x + 8 * (first + i), load<f64>(work + 8 * i))
}

export function forward(
  panel: usize,
  first: usize,
  pivots: usize,
  border: usize,
  borders: usize,
  x: usize,
  work: usize,
): void {
  const pivotStrips = stripsFor(pivots)
  gather(work, x, first, pivots, border, borders)
  for (let s: usize = 0; s < pivotStrips + stripsFor(borders); s++) {
    const strip = panel + panelStrip(s, pivotStrips)
    const rows = work + s * COLUMN
    subtractStrip(rows, strip, work, min(s, pivotStrips))
    if (s >= pivotStrips) continue
    for (let i: usize = 0; i < 4; i++) {
      const row = strip + s * TILE + 8 * i
      let value = load<f64>(rows + 8 * i)
      for (let j: usize = 0; j < i; j++) value -= load<f64>(row + j * COLUMN) * load<f64>(rows + 8 * j)
      store<f64>(rows + 8 * i, value * load<f64>(row + i * COLUMN))
    }
  }
  scatterPivots(work, x, first, pivots)
  const rest = work + pivotStrips * COLUMN
  for (let i: usize = 0; i < borders; i++) store<f64>(x + 8 * load<u32>(border + 4 * i), load<f64>(rest + 8 * i))
}

export function backward(
  panel: usize,
  first: usize,
  pivots: usize,
  border: usize,
  borders: usize,
  x: usize,
  work: usize,
): void {
  const pivotStrips = stripsFor(pivots)
  gather(work, x, first, pivots, border, borders)
  for (let s = pivotStrips + stripsFor(borders); s-- > 0;) {
    const strip = panel + panelStrip(s, pivotStrips)
    const rows = work + s * COLUMN
    for (let j: usize = s < pivotStrips ? 4 : 0; j-- > 0;) {
      const column = strip + s * TILE + j * COLUMN
      let value = load<f64>(rows + 8 * j)
      for (let i = j + 1; i < 4; i++) value -= load<f64>(column + 8 * i) * load<f64>(rows + 8 * i)
      store<f64>(rows + 8 * j, value * load<f64>(column + 8 * j))
    }
    subtractStripTransposed(rows, strip, work, min(s, pivotStrips))
  }
  scatterPivots(work, x, first, pivots)
}
