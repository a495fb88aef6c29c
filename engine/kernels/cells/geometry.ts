// Shape functions and geometry at the Gauss points. See fem/geometry.ts.
import { get, index, multiplyAdd, padded, put } from '../arrays'
import { putMultiple } from '../dense'
import { Lattice } from '../lattice'

@unmanaged
export class Geometry {
  dim: usize
  points: usize
  /** Where it is not, all cells share the first one's metrics, and the slopes are in the model's coordinates. */
  deformed: usize
  /** [point][node] and [point][axis][node], with the nodes padded. */
  values: usize
  slopes: usize
  /** [node][point][axis], with each node's row padded. */
  slopesByNode: usize
  /** [cell][point]: the weight times det J. */
  volumes: usize
  /** [cell][point][i][j]: the derivative of reference coordinate i along model coordinate j. */
  inverses: usize
}

export function volumesOf(geometry: Geometry, cell: usize): usize {
  return geometry.volumes + 8 * geometry.deformed * cell * geometry.points
}

export function inversesOf(geometry: Geometry, cell: usize): usize {
  return geometry.inverses + 8 * geometry.deformed * cell * geometry.points * geometry.dim * geometry.dim
}

/** A table of slopes, [point][axis][`width` functions], in the model's coordinates: itself, or a copy at `out`. */
export function gradientsIn(geometry: Geometry, cell: usize, slopes: usize, width: usize, out: usize): usize {
  if (!geometry.deformed) return slopes
  const dim = geometry.dim
  const row: usize = 8 * width
  let inverse = inversesOf(geometry, cell)
  for (
    let point: usize = 0, to = out;
    point < geometry.points;
    point++, slopes += dim * row, inverse += 8 * dim * dim
  ) {
    for (let j: usize = 0; j < dim; j++, to += row) {
      putMultiple(to, get(inverse, j), slopes, width)
      for (let i: usize = 1; i < dim; i++) {
        const factor = f64x2.splat(get(inverse, i * dim + j))
        for (let at: usize = 0; at < row; at += 16) {
          v128.store(to + at, multiplyAdd(factor, v128.load(slopes + i * row + at), v128.load(to + at)))
        }
      }
    }
  }
  return out
}

/** Inverts a 2 x 2 or 3 x 3 matrix, and returns its determinant. */
export function invert(m: usize, dim: usize, inverse: usize): f64 {
  if (dim === 2) {
    const determinant = get(m, 0) * get(m, 3) - get(m, 1) * get(m, 2)
    put(inverse, 0, get(m, 3) / determinant)
    put(inverse, 1, -get(m, 1) / determinant)
    put(inverse, 2, -get(m, 2) / determinant)
    put(inverse, 3, get(m, 0) / determinant)
    return determinant
  }
  for (let i: usize = 0; i < 3; i++) {
    const next: usize = i === 2 ? 0 : i + 1
    const last: usize = 3 - i - next
    put(inverse, i, get(m, 3 * next + 1) * get(m, 3 * last + 2) - get(m, 3 * next + 2) * get(m, 3 * last + 1))
    put(inverse, 3 + i, get(m, 3 * next + 2) * get(m, 3 * last) - get(m, 3 * next) * get(m, 3 * last + 2))
    put(inverse, 6 + i, get(m, 3 * next) * get(m, 3 * last + 1) - get(m, 3 * next + 1) * get(m, 3 * last))
  }
  const determinant = get(m, 0) * get(inverse, 0) + get(m, 1) * get(inverse, 3) + get(m, 2) * get(inverse, 6)
  const reciprocal = 1 / determinant
  for (let i: usize = 0; i < 9; i++) put(inverse, i, get(inverse, i) * reciprocal)
  return determinant
}

/** J_ij = d x_i / d xi_j. Positions are taken from the first node, to keep their digits far from the origin. */
export function measureCells(
  first: usize,
  end: usize,
  jacobian: usize,
  lattice: Lattice,
  geometry: Geometry,
  coords: usize,
  weights: usize,
): void {
  const dim = lattice.dim
  const nodes = lattice.nodes
  const width = padded(nodes)
  const components = lattice.components
  const positions = jacobian + 8 * 9
  for (let cell = first; cell < end; cell++) {
    const origin = coords + 8 * dim * (index(lattice.firsts, cell) / components)
    for (let node: usize = 1; node < nodes; node++) {
      const at = dim * (index(lattice.offsets, node * components) / components)
      for (let i: usize = 0; i < dim; i++) put(positions, i * nodes + node, get(origin, at + i) - get(origin, i))
    }
    for (let point: usize = 0; point < geometry.points; point++) {
      for (let i: usize = 0; i < dim; i++) {
        for (let j: usize = 0; j < dim; j++) {
          const slopes = geometry.slopes + 8 * (point * dim + j) * width
          let sum: f64 = 0
          for (let node: usize = 1; node < nodes; node++) sum += get(positions, i * nodes + node) * get(slopes, node)
          put(jacobian, i * dim + j, sum)
        }
      }
      const determinant = invert(jacobian, dim, inversesOf(geometry, cell) + 8 * point * dim * dim)
      put(volumesOf(geometry, cell), point, get(weights, point) * determinant)
    }
  }
}

/** Multiplies values at the Gauss points by the volumes that those stand for. */
export function weigh(first: usize, end: usize, _scratch: usize, geometry: Geometry, values: usize): void {
  const points = geometry.points
  for (let cell = first, at = first * points; cell < end; cell++) {
    const volumes = volumesOf(geometry, cell)
    for (let point: usize = 0; point < points; point++, at++) put(values, at, get(values, at) * get(volumes, point))
  }
}
