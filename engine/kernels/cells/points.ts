// Between the nodes of a space and the points of a rule in its cells.
import { add, get, index, multiplyAdd, padded, put } from '../arrays'
import { invert } from './geometry'

/** See fem/space.ts. */
@unmanaged
class Space {
  cellsX: usize
  cellsY: usize
  /** How a cell's first node grows with its index along each direction. */
  stepX: usize
  stepY: usize
  stepZ: usize
  nodes: usize
  offsets: usize
}

function firstNode(space: Space, cell: usize): usize {
  const row = cell / space.cellsX
  const layer = row / space.cellsY
  return (cell - row * space.cellsX) * space.stepX + (row - layer * space.cellsY) * space.stepY + layer * space.stepZ
}

/** out = table' input, for a table of `depth` rows of `width` entries. The width is a multiple of four. */
function applyTable(out: usize, table: usize, input: usize, inputStride: usize, depth: usize, width: usize): void {
  for (let column: usize = 0; column < 8 * width; column += 32) {
    let left = f64x2.splat(0)
    let right = left
    for (let k: usize = 0, row = table + column; k < depth; k++, row += 8 * width) {
      const factor = v128.load64_splat(input + 8 * k * inputStride)
      left = multiplyAdd(v128.load(row), factor, left)
      right = multiplyAdd(v128.load(row, 16), factor, right)
    }
    v128.store(out + column, left)
    v128.store(out + column, right, 16)
  }
}

/**
 * Values, or with several axes slopes, at the points of a run of cells. It sums differences from the first node, so a
 * uniform field is exactly uniform and its slopes exactly zero.
 * @param table [node][point][axis], with each node's row padded
 * @param data the nodal values, from the run's first node on
 */
export function interpolateCells(
  first: usize,
  end: usize,
  differences: usize,
  space: Space,
  firstCell: usize,
  table: usize,
  points: usize,
  axes: usize,
  data: usize,
  components: usize,
  out: usize,
): void {
  const sums = differences + 8 * space.nodes
  const start = firstNode(space, firstCell)
  for (let at = first; at < end; at++) {
    const corner = data + 8 * components * (firstNode(space, firstCell + at) - start)
    for (let i: usize = 0; i < components; i++) {
      const base: f64 = isFinite(get(corner, i)) ? get(corner, i) : 0
      for (let node: usize = 0; node < space.nodes; node++) {
        put(differences, node, get(corner, index(space.offsets, node) * components + i) - base)
      }
      applyTable(sums, table, differences, 1, space.nodes, padded(points * axes))
      for (let point: usize = 0; point < points; point++) {
        const to = ((at * points + point) * components + i) * axes
        if (axes === 1) put(out, to, base + get(sums, point))
        else for (let axis: usize = 0; axis < axes; axis++) put(out, to + axis, get(sums, point * axes + axis))
      }
    }
  }
}

/** In place, point by point: slopes[component][axis] times inverse(J). */
export function toModelSlopes(
  first: usize,
  end: usize,
  inverse: usize,
  jacobians: usize,
  dim: usize,
  slopes: usize,
  components: usize,
): void {
  for (let point = first, at = slopes + 8 * first * components * dim; point < end; point++) {
    invert(jacobians + 8 * point * dim * dim, dim, inverse)
    for (let i: usize = 0; i < components; i++, at += 8 * dim) {
      const x = get(at, 0)
      const y = get(at, 1)
      const z = get(at, dim - 1)
      for (let j: usize = 0; j < dim; j++) {
        put(at, j, x * get(inverse, j) + y * get(inverse, dim + j) + (dim === 3 ? z * get(inverse, 6 + j) : 0))
      }
    }
  }
}

/** load[a][i] += the sum over the points of table[point][a] source[cell][point][i], with the nodes padded. */
export function addMoments(
  first: usize,
  end: usize,
  sums: usize,
  space: Space,
  table: usize,
  points: usize,
  source: usize,
  components: usize,
  load: usize,
): void {
  for (let cell = first; cell < end; cell++) {
    const corner = load + 8 * components * firstNode(space, cell)
    for (let i: usize = 0; i < components; i++) {
      applyTable(sums, table, source + 8 * (cell * points * components + i), components, points, padded(space.nodes))
      for (let node: usize = 0; node < space.nodes; node++)
        add(corner, index(space.offsets, node) * components + i, get(sums, node))
    }
  }
}

/** The points of a rule in the given cells of a regular grid, which spans `box`. As `regularCoord` in fem/grid.ts. */
export function placePoints(
  first: usize,
  end: usize,
  _scratch: usize,
  cells: usize,
  dim: usize,
  cellRes: usize,
  box: usize,
  locals: usize,
  count: usize,
  out: usize,
): void {
  for (let at = first; at < end; at++) {
    for (let axis: usize = 0, rest = index(cells, at); axis < dim; axis++) {
      const across = index(cellRes, axis)
      const middle = ((rest % across) as i32 as f64) + 0.5
      const start = get(box, axis)
      const length = get(box, dim + axis) - start
      rest /= across
      for (let point: usize = 0, to = at * count * dim + axis; point < count; point++, to += dim) {
        const fraction = (middle + 0.5 * get(locals, point * dim + axis)) / (across as i32 as f64)
        put(out, to, fraction === 1 ? get(box, dim + axis) : start + length * fraction)
      }
    }
  }
}
