// Steps that keep diffusion and sources accurate. Neither is needed for stability.
import type { Grid } from '../../fem/grid'
import { finiteRange } from '../../linalg/vectors'
import type { MeshVariable } from '../../mesh/mesh-variable'
import type { Coefficient } from '../coefficient'

/**
 * A twentieth of L h / diffusivity, in the direction where that is least, which resolves the decay across the box.
 * A direction with only a few nodes is the idle one of a strip, and does not count.
 */
export function diffusionStep(grid: Grid, diffusivity: Float64Array): number {
  const { min, max } = grid.bounds()
  const enough = Math.min(6, Math.max(...grid.nodeRes))
  const areas = grid.nodeRes.map((nodes, axis) =>
    nodes < enough ? Infinity : (max[axis] - min[axis]) ** 2 / (nodes - 1),
  )
  return (0.05 * Math.min(...areas)) / finiteRange(diffusivity)[1]
}

/** A fifth of the time in which a source that reads phi changes it by a factor of e. */
export function reactionStep(phi: MeshVariable, source: Coefficient): number {
  if (!source.fn.node.fields().has(phi.field)) return Infinity
  const { data } = phi
  const nudge = 1e-6 * (Math.max(...finiteRange(data).map(Math.abs)) || 1)
  const before = source.evaluate()
  const saved = data.slice()
  try {
    data.set(saved.map((value) => value + nudge))
    const changes = source.evaluate().map((value, at) => Math.abs(value - before[at]))
    return (0.2 * nudge) / finiteRange(changes)[1]
  } finally {
    data.set(saved)
  }
}
