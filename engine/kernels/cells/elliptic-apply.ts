// out += K u, through the gradient at the Gauss points. Cells go in batches, and each cell is one lane of every array.
import { add, get, index, multiplyAdd, padded, pairAt, putIndex } from '../arrays'
import { multiplyTransposed } from '../dense'
import { Lattice } from '../lattice'
import { EllipticOperator } from './elliptic-matrix'
import { Geometry, inversesOf } from './geometry'

const LANES: usize = 8
/** Bytes of one quantity for all lanes. */
const ROW: usize = 64

/** [node from the second on][component]: the difference from the first node. */
function gather(lattice: Lattice, lanes: usize, input: usize, local: usize): void {
  const components = lattice.components
  const offsets = lattice.offsets
  const size = lattice.size
  for (let lane: usize = 0; lane < LANES; lane += 2, local += 16) {
    const one = input + 8 * index(lattice.firsts, index(lanes, lane))
    const other = input + 8 * index(lattice.firsts, index(lanes, lane + 1))
    for (let i: usize = 0; i < components; i++) {
      const base = pairAt(one + 8 * i, other + 8 * i)
      for (let j = components + i, to = local + i * ROW; j < size; j += components, to += components * ROW) {
        const offset: usize = 8 * index(offsets, j)
        v128.store(to, f64x2.sub(pairAt(one + offset, other + offset), base))
      }
    }
  }
}

/** Slopes [axis][component] at each point, from reference to model coordinates; or fluxes, the other way. */
function transform(geometry: Geometry, lanes: usize, slopes: usize, components: usize, back: bool): void {
  const dim = geometry.dim
  const axis = components * ROW
  const across: usize = back ? 8 : 8 * dim
  const along: usize = back ? 8 * dim : 8
  for (let lane: usize = 0; lane < LANES; lane += 2) {
    let one = inversesOf(geometry, index(lanes, lane))
    let other = inversesOf(geometry, index(lanes, lane + 1))
    for (let point: usize = 0; point < geometry.points; point++, one += 8 * dim * dim, other += 8 * dim * dim) {
      const first = slopes + 8 * lane + point * dim * axis
      for (let at = first; at < first + axis; at += ROW) {
        const x = v128.load(at)
        const y = v128.load(at + axis)
        const z = v128.load(at + 2 * axis)
        for (let j: usize = 0, p = one, q = other; j < dim; j++, p += along, q += along) {
          let sum = multiplyAdd(x, pairAt(p, q), f64x2.mul(y, pairAt(p + across, q + across)))
          if (dim === 3) sum = multiplyAdd(z, pairAt(p + 2 * across, q + 2 * across), sum)
          v128.store(at + j * axis, sum)
        }
      }
    }
  }
}

function symmetrise(upper: usize, lower: usize, weight: v128): void {
  const stress = f64x2.mul(weight, f64x2.add(v128.load(upper), v128.load(lower)))
  v128.store(upper, stress)
  v128.store(lower, stress)
}

/** In place: the flux, weight grad u, or the stress, weight (grad v + grad v'). */
function toFluxes(operator: EllipticOperator, lanes: usize, gradients: usize): void {
  const dim = operator.lattice.dim
  const components = operator.lattice.components
  const points = operator.geometry.points
  for (let lane: usize = 0; lane < LANES; lane += 2) {
    const one = operator.weights + 8 * points * index(lanes, lane)
    const other = operator.weights + 8 * points * index(lanes, lane + 1)
    for (let point: usize = 0, g = gradients + 8 * lane; point < points; point++, g += dim * components * ROW) {
      const weight = pairAt(one + 8 * point, other + 8 * point)
      if (components === 1) {
        for (let at = g; at < g + dim * ROW; at += ROW) v128.store(at, f64x2.mul(weight, v128.load(at)))
        continue
      }
      symmetrise(g, g, weight)
      symmetrise(g + ROW, g + dim * ROW, weight)
      symmetrise(g + (dim + 1) * ROW, g + (dim + 1) * ROW, weight)
      if (dim === 2) continue
      symmetrise(g + 2 * ROW, g + 6 * ROW, weight)
      symmetrise(g + 5 * ROW, g + 7 * ROW, weight)
      symmetrise(g + 8 * ROW, g + 8 * ROW, weight)
    }
  }
}

export function applyElliptic(
  first: usize,
  end: usize,
  lanes: usize,
  cells: usize,
  operator: EllipticOperator,
  input: usize,
  out: usize,
): void {
  const lattice = operator.lattice
  const geometry = operator.geometry
  const components = lattice.components
  const columns = components * LANES
  const slopeCount = geometry.points * lattice.dim
  const rows = padded(slopeCount)
  const local = lanes + ROW
  const slopes = local + 8 * padded(lattice.nodes) * columns
  for (let batch = first; batch < end; batch += LANES) {
    for (let lane: usize = 0; lane < LANES; lane++) putIndex(lanes, lane, index(cells, min(batch + lane, end - 1)))
    gather(lattice, lanes, input, local)
    multiplyTransposed(slopes, geometry.slopesByNode + 8 * rows, local, rows, columns, lattice.nodes - 1)
    if (geometry.deformed) transform(geometry, lanes, slopes, components, false)
    toFluxes(operator, lanes, slopes)
    if (geometry.deformed) transform(geometry, lanes, slopes, components, true)
    multiplyTransposed(local, geometry.slopes, slopes, padded(lattice.nodes), columns, slopeCount)
    const offsets = lattice.offsets
    for (let lane: usize = 0; lane < min(LANES, end - batch); lane++) {
      const corner = out + 8 * index(lattice.firsts, index(lanes, lane))
      for (let j: usize = 0, size = lattice.size; j < size; j++)
        add(corner, index(offsets, j), get(local, j * LANES + lane))
    }
  }
}
