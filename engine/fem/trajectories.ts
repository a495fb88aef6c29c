// dx/dt = v(x) for a batch of points, by an explicit Runge-Kutta method, with v frozen over the step.
import { ModelError } from '../support/errors'
import { formatPoint } from '../support/format'
import { CellValues } from './cell-values'
import type { Grid } from './grid'
import { Interpolator } from './interpolator'
import type { NodalField } from './nodal-field'
import { LocatedPoints } from './point-batches'
import { gaussRule } from './quadrature'
import { Tracker } from './tracker'

/** Euler's, the midpoint and the classical method. Each stage looks ahead by `reach` along the stage before it. */
const METHODS = {
  1: { reach: [0], weights: [1] },
  2: { reach: [0, 0.5], weights: [0, 1] },
  4: { reach: [0, 0.5, 0.5, 1], weights: [1 / 6, 1 / 3, 1 / 3, 1 / 6] },
}

export type Order = keyof typeof METHODS

export interface Arrivals {
  readonly points: LocatedPoints
  /** For each point, `Tracker.beyond`. */
  readonly beyond: Uint8Array
}

/** A stage that falls outside the mesh takes the velocity on the wall there. */
export function follow(start: LocatedPoints, velocity: Float64Array, dt: number, order: Order): Arrivals {
  const { grid, dim, count } = start
  const { reach, weights } = METHODS[order]
  const tracker = new Tracker(grid)
  const { local } = tracker
  const interpolator = new Interpolator(grid, velocity)
  const points = new LocatedPoints(
    grid,
    new Float64Array(count * dim),
    new Int32Array(count),
    new Float64Array(count * dim),
  )
  const beyond = new Uint8Array(count)
  const [point, slope, mean] = [0, 1, 2].map(() => new Float64Array(dim))

  for (let index = 0, at = 0; index < count; index++, at += dim) {
    const cell = start.cells[index]
    interpolator.at(cell, start.locals, at, slope, 0)
    for (let i = 0; i < dim; i++) mean[i] = weights[0] * slope[i]
    for (let stage = 1; stage < weights.length; stage++) {
      for (let i = 0; i < dim; i++) point[i] = start.coords[at + i] + reach[stage] * dt * slope[i]
      interpolator.at(tracker.find(point, cell), local, 0, slope, 0)
      for (let i = 0; i < dim; i++) mean[i] += weights[stage] * slope[i]
    }
    for (let i = 0; i < dim; i++) point[i] = start.coords[at + i] + dt * mean[i]
    points.cells[index] = tracker.find(point, cell)
    beyond[index] = tracker.beyond
    for (let i = 0; i < dim; i++) {
      points.coords[at + i] = point[i]
      points.locals[at + i] = local[i]
    }
  }
  return { points, beyond }
}

/** A step so long that no model reaches it, for where nothing moves. Unlike Infinity, it can be taken. */
export const UNLIMITED_STEP = 1e30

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
