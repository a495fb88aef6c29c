// The cell matrices of M dphi/dt + A phi = load, with the streamline-upwind test functions W_a = N_a + tau v . grad N_a:
//
//   M_ab = (W_a, N_b)        load_a = (W_a, source)
//   A_ab = (W_a, v . grad N_b) + (grad N_a, k grad N_b) - (tau v . grad N_a, div(k grad N_b))
//
// The last term is left out on Q1, where it is as small as the element's own error.
import { clear, get, index, multiplyAdd, padded, put } from '../arrays'
import { addMultiple, multiplyTransposed, putMultiple } from '../dense'
import { Lattice } from '../lattice'
import { Geometry, gradientsIn, inversesOf, volumesOf } from './geometry'

@unmanaged
class Transport {
  lattice: Lattice
  geometry: Geometry
  /** At the Gauss points. Velocity and source may be absent. */
  velocity: usize
  diffusivity: usize
  source: usize
  /** On Q2: the slopes of the polynomials through the Gauss points, which differentiate what is known only there. */
  throughPoints: usize
}

/**
 * With h the distance between nodes, tau is h / 2|v| where the flow dominates and h^2 / 12k where diffusion does.
 * It does not depend on the time step, so neither does a steady state.
 */
function upwindTime(lattice: Lattice, inverse: usize, velocity: usize, diffusivity: f64): f64 {
  const dim = lattice.dim
  const order = lattice.order as f64
  let crossing: f64 = 0
  let fineness: f64 = 0
  for (let i: usize = 0; i < dim; i++, inverse += 8 * dim) {
    let along: f64 = 0
    for (let j: usize = 0; j < dim; j++) {
      along += get(inverse, j) * get(velocity, j)
      fineness += get(inverse, j) * get(inverse, j)
    }
    crossing += along * along
  }
  const spreading = 3 * order * diffusivity * fineness
  return crossing > 0 ? 1 / (order * Math.sqrt(crossing + spreading * spreading)) : 0
}

/** out_b = div(k grad N_b) at one point, from that point's `derivatives`, [axis][other point]. */
function differentiateFluxes(
  transport: Transport,
  diffusivity: usize,
  derivatives: usize,
  gradients: usize,
  out: usize,
): void {
  const dim = transport.lattice.dim
  const width = transport.lattice.stride
  const points = transport.geometry.points
  clear(out, 8 * width)
  for (let other: usize = 0; other < points; other++) {
    for (let i: usize = 0; i < dim; i++) {
      const weight = get(derivatives, i * padded(points) + other) * get(diffusivity, other)
      if (weight !== 0) addMultiple(out, weight, gradients + 8 * (other * dim + i) * width, width)
    }
  }
}

/** Each term of M and A is a sum over the points of one vector times another; `left` and `right` stack A's. */
function transportMatrices(
  transport: Transport,
  cell: usize,
  mass: usize,
  matrix: usize,
  load: usize,
  scratch: usize,
): void {
  const geometry = transport.geometry
  const dim = geometry.dim
  const points = geometry.points
  const width = transport.lattice.stride
  const row: usize = 8 * width
  const depth = points * (dim + (transport.throughPoints ? 2 : 1))
  const left = scratch
  const right = left + depth * row
  const tests = left + points * dim * row
  const gradients = gradientsIn(geometry, cell, geometry.slopes, width, right)
  const derivatives = transport.throughPoints
    ? gradientsIn(geometry, cell, transport.throughPoints, padded(points), right + depth * row)
    : 0
  if (gradients !== right) putMultiple(right, 1, gradients, points * dim * width)
  const diffusivity = transport.diffusivity + 8 * cell * points
  let greatest: f64 = 0
  for (let point: usize = 0; point < points; point++) {
    if (get(diffusivity, point) > greatest) greatest = get(diffusivity, point)
  }

  clear(load, row)
  for (let point: usize = 0; point < points; point++) {
    const volume = get(volumesOf(geometry, cell), point)
    const slopes = right + point * dim * row
    const test = tests + point * row
    const advection = test + depth * row
    putMultiple(left + point * dim * row, volume * get(diffusivity, point), slopes, dim * width)
    clear(advection, row)
    let tau: f64 = 0
    if (transport.velocity) {
      const velocity = transport.velocity + 8 * dim * (cell * points + point)
      for (let i: usize = 0; i < dim; i++) addMultiple(advection, get(velocity, i), slopes + i * row, width)
      tau = upwindTime(transport.lattice, inversesOf(geometry, cell) + 8 * point * dim * dim, velocity, greatest)
    }
    for (let at: usize = 0; at < row; at += 16) {
      const shape = multiplyAdd(
        f64x2.splat(tau),
        v128.load(advection + at),
        v128.load(geometry.values + point * row + at),
      )
      v128.store(test + at, f64x2.mul(f64x2.splat(volume), shape))
    }
    if (transport.source) addMultiple(load, get(transport.source, cell * points + point), test, width)
    if (!derivatives) continue
    putMultiple(test + points * row, -volume * tau, advection, width)
    differentiateFluxes(
      transport,
      diffusivity,
      derivatives + 8 * point * dim * padded(points),
      right,
      advection + points * row,
    )
  }
  multiplyTransposed(mass, tests, geometry.values, width, width, points)
  multiplyTransposed(matrix, left, right, width, width, depth)
}

/**
 * For each cell: M, M + step A, and the imbalance M rates + A phi - load. The rates may be absent.
 * A phi comes from differences, so that a uniform phi stays uniform.
 */
export function transportCells(
  first: usize,
  end: usize,
  load: usize,
  transport: Transport,
  step: f64,
  phi: usize,
  rates: usize,
  masses: usize,
  stages: usize,
  imbalances: usize,
): void {
  const lattice = transport.lattice
  const size = lattice.size
  const width = lattice.stride
  for (let cell = first; cell < end; cell++) {
    const mass = masses + 8 * cell * width * width
    const matrix = stages + 8 * cell * width * width
    transportMatrices(transport, cell, mass, matrix, load, load + 8 * width)
    const corner = index(lattice.firsts, cell)
    for (let a: usize = 0; a < size; a++) {
      let sum = -get(load, a)
      for (let b: usize = 0; b < size; b++) {
        const node = corner + index(lattice.offsets, b)
        sum += get(matrix, a * width + b) * (get(phi, node) - get(phi, corner))
        if (rates) sum += get(mass, a * width + b) * get(rates, node)
      }
      put(imbalances, cell * size + a, sum)
    }
    for (let at: usize = 0; at < 8 * width * width; at += 16) {
      v128.store(matrix + at, multiplyAdd(f64x2.splat(step), v128.load(matrix + at), v128.load(mass + at)))
    }
  }
}
