// Nodal values and their gradients at the points of a batch, by the kernels. The cells of a batch follow each other, so
// only one run of the nodes has to go to the heap.
import type { Arena } from '../compute/heap'
import { parallel } from '../compute/threads'
import { padded } from '../linalg/lattice'
import { tabulate } from './basis'
import type { Rule } from './quadrature'
import { Space } from './space'

interface Batch {
  readonly rule: Rule
  readonly cells: Int32Array
}

/** [cell][point][component] */
export function valuesInBatch(arena: Arena, space: Space, data: Float64Array, batch: Batch): Float64Array {
  return interpolate(arena, space, data, batch, tabulate(space.basis, batch.rule).values, 1)
}

/** [cell][point][component][axis] */
export function gradientsInBatch(arena: Arena, space: Space, data: Float64Array, batch: Batch): Float64Array {
  const { grid } = space
  const { dim, min, max, cellRes, deformedCoords } = grid
  const { slopes } = tabulate(space.basis, batch.rule)
  const stretch = cellRes.map((cells, axis) => (deformedCoords ? 1 : (2 * cells) / (max[axis] - min[axis])))
  const gradients = interpolate(
    arena,
    space,
    data,
    batch,
    slopes.map((slope, at) => slope * stretch[at % dim]),
    dim,
  )
  if (!deformedCoords) return gradients
  const jacobians = interpolate(
    arena,
    new Space(grid),
    deformedCoords,
    batch,
    tabulate(grid.basis, batch.rule).slopes,
    dim,
  )
  const work = { count: batch.cells.length * batch.rule.count, piece: 1024, scratch: 8 * 12 }
  parallel('toModelSlopes', work, jacobians, dim, gradients, data.length / space.nodeCount)
  return gradients
}

/** @param table [point][node][axis] */
function interpolate(
  arena: Arena,
  space: Space,
  data: Float64Array,
  { rule, cells }: Batch,
  table: Float64Array,
  axes: number,
): Float64Array {
  const nodes = space.basis.size
  const components = data.length / space.nodeCount
  const width = padded(rule.count * axes)
  const byNode = arena.floats(nodes * width)
  for (let point = 0, at = 0; point < rule.count; point++) {
    for (let node = 0; node < nodes; node++) {
      for (let axis = 0; axis < axes; axis++) byNode[node * width + point * axes + axis] = table[at++]
    }
  }
  const end = space.firstNode(cells[cells.length - 1]) + space.offsets[nodes - 1] + 1
  const run = arena.copyFloats(data.subarray(space.firstNode(cells[0]) * components, end * components))
  const out = arena.unsetFloats(cells.length * rule.count * components * axes)
  const work = { count: cells.length, piece: 8192 / byNode.length, scratch: 8 * (nodes + width) }
  parallel('interpolateCells', work, space.recordIn(arena), cells[0], byNode, rule.count, axes, run, components, out)
  return out
}
