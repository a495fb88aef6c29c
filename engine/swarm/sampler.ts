import type { Arena } from '../compute/heap'
import { evaluateOnCells } from '../fem/evaluate'
import type { Grid } from '../fem/grid'
import { LocatedPoints } from '../fem/point-batches'
import { gaussRule, type Rule } from '../fem/quadrature'
import { meansOverProbes, voronoiRule, type VoronoiRule } from '../fem/voronoi'
import type { Fn } from '../function/fn'
import { joined } from '../linalg/vectors'
import { ParticleField } from './particle-field'
import { swarmOn, type Swarm } from './swarm'

export interface Samples {
  /** [cell][point of `rule`][component] */
  readonly values: Float64Array
  readonly rule: Rule
  /** From an array laid out like `values` to one with an entry for each Gauss point. */
  atGaussPoints(values: Float64Array): Float64Array
}

/** Evaluates functions for Gauss quadrature: at its points, or weighted by the particles of a swarm. */
export class Sampler {
  readonly rule: Rule
  private readonly swarm: Swarm | undefined
  /** Kept while it fits, so that the swarm knows the points again. */
  private voronoi: VoronoiRule | undefined

  constructor(
    readonly grid: Grid,
    private readonly gaussPoints: number,
    voronoiSwarm: Swarm | undefined,
  ) {
    this.rule = gaussRule(grid.dim, gaussPoints)
    this.swarm = voronoiSwarm === undefined ? undefined : swarmOn(grid, voronoiSwarm, 'voronoiSwarm')
  }

  sample(fn: Fn, arena?: Arena): Samples {
    const { grid, swarm } = this
    const onParticles = [...fn.node.fields()].filter((field) => field instanceof ParticleField)
    for (const field of onParticles) tryEachMaterial(fn, field)
    if (!swarm || onParticles.length === 0) {
      return { values: evaluateOnCells(fn, grid, this.rule, arena), rule: this.rule, atGaussPoints: (values) => values }
    }
    const fitting = voronoiRule(grid, this.gaussPoints, swarm.particleCount)
    const rule = (this.voronoi = this.voronoi?.count === fitting.count ? this.voronoi : fitting)
    const components = fn.node.size(grid.dim)
    return {
      values: evaluateOnCells(fn, grid, rule, arena),
      rule,
      atGaussPoints: (values) => meansOverProbes(values, components, rule),
    }
  }
}

/** A material that `fn.map` does not know is an error at once, and not only when it reaches a Gauss point. */
function tryEachMaterial(fn: Fn, field: ParticleField): void {
  const { grid, dim, coords, cells, locals } = field.particles.points
  const chosen = field.representatives()
  const pick = (values: Float64Array): Float64Array =>
    joined(chosen.map((at) => values.subarray(at * dim, (at + 1) * dim)))
  fn.compiled(dim).run(
    new LocatedPoints(
      grid,
      pick(coords),
      Int32Array.from(chosen, (at) => cells[at]),
      pick(locals),
    ),
  )
}
