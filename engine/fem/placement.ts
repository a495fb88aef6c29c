// Where a batch of points lies in a grid.
import type { Points } from '../function/points'
import { ModelError } from '../support/errors'
import { formatNumber, formatPoint } from '../support/format'
import type { Grid } from './grid'
import { locatorOf } from './locator'
import { CellPoints, LocatedPoints, NodePoints } from './point-batches'

/** @param label names the field that is to be read at the points */
export function placeIn(grid: Grid, points: Points, label: string): CellPoints | NodePoints | LocatedPoints {
  if (!(points instanceof CellPoints || points instanceof NodePoints || points instanceof LocatedPoints)) {
    return locateAll(grid, points.coords, (where) => `${label} has no value at ${where}, which is outside the mesh.`)
  }
  if (points.grid !== grid) throw onAnotherMesh(label)
  return points
}

/** @param finding opens the message for a point that is outside */
export function locateAll(
  grid: Grid,
  coords: Float64Array,
  finding: (where: string, index: number) => string,
  remedy = 'Choose a point inside it.',
): LocatedPoints {
  const { dim } = grid
  const locate = locatorOf(grid)
  const located = new LocatedPoints(grid, coords, new Int32Array(coords.length / dim), new Float64Array(coords.length))
  const point = new Float64Array(dim)
  const local = new Float64Array(dim)
  for (let index = 0; index < located.count; index++) {
    for (let axis = 0; axis < dim; axis++) point[axis] = coords[index * dim + axis]
    located.cells[index] = locate(point, local)
    if (located.cells[index] < 0)
      throw new ModelError(`${finding(formatPoint(point), index)} ${extentOf(grid)} ${remedy}`)
    for (let axis = 0; axis < dim; axis++) located.locals[index * dim + axis] = local[axis]
  }
  return located
}

function extentOf(grid: Grid): string {
  const { min, max } = grid.bounds()
  const box = min.map((low, axis) => `[${formatNumber(low)}, ${formatNumber(max[axis])}]`).join(' x ')
  return `The mesh ${grid.deformedCoords ? 'is deformed, within' : 'covers'} ${box}.`
}

export function onAnotherMesh(label: string): ModelError {
  return new ModelError(
    `${label} belongs to another mesh. Use a variable of this mesh; ` +
      'to carry values over, write target.data.set(source.evaluateAt(points)).',
  )
}
