// B, from nodal velocities to the pressure space. See systems/stokes/divergence.ts.
import { add, get, index, multiplyAdd, NONE, put, sumOf } from '../arrays'
import { Lattice } from '../lattice'

@unmanaged
export class Divergence {
  lattice: Lattice
  /** Pressure unknowns in a cell. */
  rows: usize
  /** [cell][row][unknown]. The stride is zero where all cells share one block. */
  blocks: usize
  stride: usize
}

export function blockOf(divergence: Divergence, cell: usize): usize {
  return divergence.blocks + 8 * cell * divergence.stride
}

/** Along x, a cell's unknowns lie side by side in a nodal vector. */
function runLength(lattice: Lattice): usize {
  return lattice.components * (lattice.order + 1)
}

/** out += sign B velocity, on the cells that `cells` lists. */
export function addDivergence(
  first: usize,
  end: usize,
  _scratch: usize,
  cells: usize,
  divergence: Divergence,
  sign: f64,
  velocity: usize,
  out: usize,
): void {
  const lattice = divergence.lattice
  const run = runLength(lattice)
  const size = lattice.size
  const offsets = lattice.offsets
  for (let at = first; at < end; at++) {
    const cell = index(cells, at)
    const corner = velocity + 8 * index(lattice.firsts, cell)
    for (let k: usize = 0, block = blockOf(divergence, cell); k < divergence.rows; k++) {
      let sums = f64x2.splat(0)
      for (let j: usize = 0; j < size; j += run, block += 8 * run) {
        const from = corner + 8 * index(offsets, j)
        let part = f64x2.mul(v128.load(block), v128.load(from))
        for (let i: usize = 16; i + 8 < 8 * run; i += 16)
          part = multiplyAdd(v128.load(block + i), v128.load(from + i), part)
        if (run & 1)
          part = multiplyAdd(v128.load64_zero(block + 8 * run - 8), v128.load64_zero(from + 8 * run - 8), part)
        sums = f64x2.add(sums, part)
      }
      add(out, cell * divergence.rows + k, sign * sumOf(sums))
    }
  }
}

/** out += sign B' pressure, on the cells that `cells` lists. */
export function addGradient(
  first: usize,
  end: usize,
  _scratch: usize,
  cells: usize,
  divergence: Divergence,
  sign: f64,
  pressure: usize,
  out: usize,
): void {
  const lattice = divergence.lattice
  const size = lattice.size
  const offsets = lattice.offsets
  for (let at = first; at < end; at++) {
    const cell = index(cells, at)
    const corner = out + 8 * index(lattice.firsts, cell)
    for (let k: usize = 0, block = blockOf(divergence, cell); k < divergence.rows; k++, block += 8 * size) {
      const value = sign * get(pressure, cell * divergence.rows + k)
      for (let j: usize = 0; j < size; j++) add(corner, index(offsets, j), value * get(block, j))
    }
  }
}

/**
 * For a pressure q given on some cells: out = the sum of |B' q| over the free velocities, and its worst share of the
 * terms that make it up. `net` and `gross` are nodal vectors of zeros, before and after.
 */
export function measureLeak(
  divergence: Divergence,
  cells: usize,
  count: usize,
  shape: usize,
  net: usize,
  gross: usize,
  out: usize,
): void {
  const lattice = divergence.lattice
  const size = lattice.size
  const rows = divergence.rows
  for (let at: usize = 0; at < count; at++) {
    const numbers = lattice.numbers + 4 * index(lattice.firsts, index(cells, at))
    const block = blockOf(divergence, index(cells, at))
    let largest: f64 = 0
    for (let j: usize = 0; j < size; j++) {
      const entry = index(numbers, index(lattice.offsets, j))
      for (let k: usize = 0; k < rows; k++) {
        const term = get(block, k * size + j) * get(shape, at * rows + k)
        if (Math.abs(term) > largest) largest = Math.abs(term)
        if (entry !== NONE) add(net, entry, term)
      }
    }
    for (let j: usize = 0; j < size; j++) {
      const entry = index(numbers, index(lattice.offsets, j))
      if (entry !== NONE) add(gross, entry, largest)
    }
  }
  let leak: f64 = 0
  let worst: f64 = 0
  for (let at: usize = 0; at < count; at++) {
    const numbers = lattice.numbers + 4 * index(lattice.firsts, index(cells, at))
    for (let j: usize = 0; j < size; j++) {
      const entry = index(numbers, index(lattice.offsets, j))
      if (entry === NONE) continue
      const force = Math.abs(get(net, entry))
      leak += force
      if (force > worst * get(gross, entry)) worst = force / get(gross, entry)
      put(net, entry, 0)
      put(gross, entry, 0)
    }
  }
  put(out, 0, leak)
  put(out, 1, worst)
}
