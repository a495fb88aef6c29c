// dx/dt = v(x) for a batch of points, by an explicit Runge-Kutta method, with v frozen over the step.
import { ModelError } from '../support/errors'
import { formatPoint } from '../support/format'
import { CellValues } from './cell-values'
import type { Grid } from './grid'
import type { NodalField } from './nodal-field'
import type { LocatedPoints } from './point-batches'
import { gaussRule } from './quadrature'
import { track, type Arrivals } from './tracker'

/** Euler's, the midpoint and the classical method. Each stage looks ahead by `reach` along the stage before it. */
const METHODS = {
  1: { reach: [0], weights: [1] },
  2: { reach: [0, 0.5], weights: [0, 1] },
  4: { reach: [0, 0.5, 0.5, 1], weights: [1 / 6, 1 / 3, 1 / 3, 1 / 6] },
}

export type Order = keyof typeof METHODS

/** A stage that falls outside the mesh takes the velocity on the wall there. */
export function follow(
  start: LocatedPoints,
  velocity: Float64Array,
  dt: number,
  order: Order,
  spare?: Arrivals,
): Arrivals {
  const [reaches, weights] = [METHODS[order].reach, METHODS[order].weights].map((shares) =>
    shares.map((share) => share * dt),
  )
  return track(start, { velocity, reaches, weights }, spare)
}

/** A step so long that no model reaches it, for where nothing moves. Unlike Infinity, it can be taken. */
const UNLIMITED_STEP = 1e30

/** The time in which the flow crosses half the distance between nodes, where that is shortest. */
export function courantStep(grid: Grid, velocity: Float64Array): number {
  const { dim, nodeOffsets } = grid
  // Each node takes the geometry of the Gauss point beside it, since a graded Q2 cell can be almost flat at a node.
  const cellValues = new CellValues(grid, gaussRule(dim, grid.order + 1))
  const { inverses } = cellValues
  let fastest = 0
  for (let cell = 0; cell < grid.cellCount; cell++) {
    cellValues.moveTo(cell)
    for (let node = 0, at = 0, first = grid.firstNode(cell); node < nodeOffsets.length; node++) {
      let squares = 0
      for (let i = 0; i < dim; i++) {
        let along = 0
        for (let j = 0; j < dim; j++) along += inverses[at++] * velocity[dim * (first + nodeOffsets[node]) + j]
        squares += along * along
      }
      fastest = Math.max(fastest, squares)
    }
  }
  // In reference coordinates, nodes lie 2 / order apart.
  return Math.min(1 / (grid.order * Math.sqrt(fastest)), UNLIMITED_STEP)
}

/** The field's values, where they are all finite. */
export function finiteValues({ data, components, grid, label }: NodalField): Float64Array {
  for (let i = 0; i < data.length; i++) {
    if (Number.isFinite(data[i])) continue
    throw new ModelError(
      `${label} is ${data[i]} at ${formatPoint(grid.coord(Math.floor(i / components)))}. Give it finite values before a time step.`,
    )
  }
  return data
}
