// Interpolation between two levels, and its transpose. Both are products of one sparse matrix a direction.
import { clear, get, index, padded, put } from '../arrays'
import { addMultiple } from '../dense'
import { Lattice } from '../lattice'

/** For each node of the result along one direction: up to three neighbouring nodes of the input, with their weights. */
@unmanaged
class Taps {
  firsts: usize
  counts: usize
  weights: usize
}

/** out = keep out + T input, for the rows of nodes from `first` to `end`. */
export function transferRows(
  first: usize,
  end: usize,
  line: usize,
  from: Lattice,
  to: Lattice,
  x: Taps,
  y: Taps,
  z: Taps,
  input: usize,
  out: usize,
  keep: bool,
): void {
  const components = to.components
  const length = components * from.nodesX
  for (let row = first; row < end; row++) {
    const k = row / to.nodesY
    const j = row - k * to.nodesY
    clear(line, 8 * padded(length + 2 * components))
    for (let c: usize = 0; c < index(z.counts, k); c++) {
      for (let b: usize = 0; b < index(y.counts, j); b++) {
        const source = input + 8 * length * (index(y.firsts, j) + b + from.nodesY * (index(z.firsts, k) + c))
        addMultiple(line, get(y.weights, 3 * j + b) * get(z.weights, 3 * k + c), source, length)
      }
    }
    for (let i: usize = 0, at = row * to.nodesX * components, weights = x.weights; i < to.nodesX; i++, weights += 24) {
      for (let n: usize = 0, source = line + 8 * components * index(x.firsts, i); n < components; n++, at++) {
        const sum =
          get(weights, 0) * get(source, n) +
          get(weights, 1) * get(source, n + components) +
          get(weights, 2) * get(source, n + 2 * components)
        put(out, at, keep ? get(out, at) + sum : sum)
      }
    }
  }
}
