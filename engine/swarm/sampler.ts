import { evaluateOnCells } from '../fem/evaluate'
import type { Grid } from '../fem/grid'
import { gaussRule, type Rule } from '../fem/quadrature'
import { meansOverProbes, voronoiRule } from '../fem/voronoi'
import type { Fn } from '../function/fn'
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

  constructor(
    readonly grid: Grid,
    private readonly gaussPoints: number,
    voronoiSwarm: Swarm | undefined,
  ) {
    this.rule = gaussRule(grid.dim, gaussPoints)
    this.swarm = voronoiSwarm === undefined ? undefined : swarmOn(grid, voronoiSwarm, 'voronoiSwarm')
  }

  sample(fn: Fn): Samples {
    const { grid, swarm } = this
    if (!swarm || ![...fn.node.fields()].some((field) => field instanceof ParticleField)) {
      return { values: evaluateOnCells(fn, grid, this.rule), rule: this.rule, atGaussPoints: (values) => values }
    }
    const rule = voronoiRule(grid, this.gaussPoints, swarm.particleCount)
    const components = fn.node.size(grid.dim)
    return {
      values: evaluateOnCells(fn, grid, rule),
      rule,
      atGaussPoints: (values) => meansOverProbes(values, components, rule),
    }
  }
}
