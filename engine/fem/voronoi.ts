// Integration weighted by particles. The Gauss weights cut a cell into one box a Gauss point. A function is averaged
// over the particles in each box, weighted by the share of it that is nearest to them, which a lattice of probes counts.
// Only swarm variables differ from probe to probe: all else is read at the Gauss point, and keeps its order of accuracy.
import { indicesOf, strideOf } from '../linalg/numbering'
import type { Grid } from './grid'
import { CellPoints } from './point-batches'
import { gaussLine, type Rule } from './quadrature'

export interface VoronoiRule extends Rule {
  /** Consecutive points that stand for one Gauss point. */
  readonly probesPerPoint: number
  /** Where swarm variables are read in place of `points`. */
  readonly probes: Rule
}

/** Has about two probes a particle. */
export function voronoiRule(grid: Grid, gaussPoints: number, particles: number): VoronoiRule {
  const { dim } = grid
  const line = gaussLine(gaussPoints)
  const across = Math.max(2, Math.min(Math.round(((2 * particles) / grid.cellCount) ** (1 / dim) / gaussPoints), 8))
  const extents = [across, gaussPoints].flatMap((extent) => Array<number>(dim).fill(extent))
  const count = strideOf(extents, 2 * dim)
  const [points, probes] = [0, 1].map(() => new Float64Array(count * dim))
  const weights = new Float64Array(count).fill(1)
  for (let at = 0; at < count; at++) {
    const indices = indicesOf(at, extents)
    for (let axis = 0; axis < dim; axis++) {
      const box = indices[dim + axis]
      const start = line.weights.slice(0, box).reduce((a, b) => a + b, -1)
      points[at * dim + axis] = line.points[box]
      probes[at * dim + axis] = start + (line.weights[box] * (indices[axis] + 0.5)) / across
      weights[at] *= line.weights[box] / across
    }
  }
  return { count, points, weights, probesPerPoint: across ** dim, probes: { count, points: probes, weights } }
}

/** Where a swarm variable is to be read for these points. */
export function probesOf(points: CellPoints): CellPoints {
  return 'probes' in points.rule
    ? new CellPoints(points.grid, (points.rule as VoronoiRule).probes, points.cells)
    : points
}

/** From one value a probe to one a Gauss point. */
export function meansOverProbes(
  values: Float64Array,
  components: number,
  { probesPerPoint }: VoronoiRule,
): Float64Array {
  const means = new Float64Array(values.length / probesPerPoint)
  for (let to = 0, from = 0; to < means.length; to += components) {
    for (let probe = 0; probe < probesPerPoint; probe++) {
      for (let i = 0; i < components; i++) means[to + i] += values[from++] / probesPerPoint
    }
  }
  return means
}
