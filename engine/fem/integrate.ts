import type { Fn } from '../function/fn'
import { cellBatches } from './evaluate'
import type { Grid } from './grid'
import { FacePoints, type CellPoints } from './point-batches'
import { gaussLine, gaussRule } from './quadrature'
import { shareLoop } from './shared-loop'
import type { Faces } from './walls'

function integrate(integrand: Fn, dim: number, batches: Iterable<CellPoints>): number[] {
  const program = integrand.compiled(dim)
  const { components } = program
  const totals = Array<number>(components).fill(0)
  let room = new Float64Array()
  for (const batch of batches) {
    if (room.length < (components + 1) * batch.count) room = new Float64Array((components + 1) * batch.count)
    const values = program.run(batch, room.subarray(batch.count), shareLoop)
    const measures = batch.measures(room)
    for (let component = 0; component < components; component++) {
      let sum = 0
      for (let point = 0; point < batch.count; point++) sum += measures[point] * values[point * components + component]
      totals[component] += sum
    }
  }
  return totals
}

export function integrateOverVolume(integrand: Fn, grid: Grid, gaussPoints: number): number[] {
  return integrate(integrand, grid.dim, cellBatches(grid, gaussRule(grid.dim, gaussPoints)))
}

export function integrateOverFaces(integrand: Fn, grid: Grid, gaussPoints: number, faces: readonly Faces[]): number[] {
  const batches = faces.map((group) => new FacePoints(grid, group, gaussLine(gaussPoints)))
  return integrate(integrand, grid.dim, batches)
}
