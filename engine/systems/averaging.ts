// One value a cell: the inverse of g at the volume mean of g(value).
import { CellPoints } from '../fem/point-batches'
import type { Sampler } from '../swarm/sampler'

/** Harmonic leans to the weak material in a cell, and arithmetic to the strong. */
export type Averaging = 'harmonic' | 'geometric' | 'arithmetic'

const MEANS: Record<Averaging, readonly [g: (value: number) => number, inverse: (mean: number) => number]> = {
  harmonic: [(value) => 1 / value, (mean) => 1 / mean],
  geometric: [Math.log, Math.exp],
  arithmetic: [(value) => value, (mean) => mean],
}

/** @internal */
export const AVERAGINGS = Object.keys(MEANS) as Averaging[]

/** @internal Returns each cell's mean at each of its Gauss points. */
export function averageOverCells(
  averaging: Averaging,
  samples: Float64Array,
  atGaussPoints: (samples: Float64Array) => Float64Array,
  { grid, rule }: Sampler,
): Float64Array {
  const [g, inverse] = MEANS[averaging]
  const values = atGaussPoints(samples.map(g))
  const volumes = new CellPoints(grid, rule).measures()
  for (let first = 0; first < values.length; first += rule.count) {
    let sum = 0
    let volume = 0
    for (let point = first; point < first + rule.count; point++) {
      sum += volumes[point] * values[point]
      volume += volumes[point]
    }
    values.fill(inverse(sum / volume), first, first + rule.count)
  }
  return values
}
