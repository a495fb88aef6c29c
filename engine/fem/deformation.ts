// Moves a grid's nodes, where the result is a valid mesh.
import { indicesOf, slab, strideOf } from '../linalg/numbering'
import { ModelError } from '../support/errors'
import { AXES, formatNumber, formatPoint } from '../support/format'
import { lagrangeBasis } from './basis'
import { CellValues } from './cell-values'
import type { Grid } from './grid'
import { evenlySpaced, samples, tensorRule } from './quadrature'

export function moveNodes(grid: Grid, coords: Float64Array): void {
  const before = grid.deformedCoords
  grid.deformedCoords = coords
  let moves: (() => void)[]
  try {
    checkOrientation(grid)
    checkPeriodicWalls(grid)
    moves = grid.riders.map((prepare) => prepare())
  } catch (error) {
    grid.deformedCoords = before
    throw error
  }
  for (const move of moves) move()
}

/** In a bilinear cell det J is least at a corner. In the others it can dip in between, so they get more samples. */
function checkOrientation(grid: Grid): void {
  const line = samples(evenlySpaced(grid.order === 1 ? grid.dim : 5))
  const noGradients = lagrangeBasis(grid.cellRes.map(() => [0]))
  const cellValues = new CellValues(grid, tensorRule(grid.cellRes.map(() => line)), noGradients)
  const { volumes } = cellValues
  for (let cell = 0; cell < grid.cellCount; cell++) {
    cellValues.moveTo(cell)
    for (let point = 0; point < volumes.length; point++) {
      if (volumes[point] > 0) continue
      throw new ModelError(
        `The deformation leaves element ${formatPoint(indicesOf(cell, grid.cellRes))} inverted or flat, near ` +
          `${formatPoint(grid.cellCentre(cell))}: its Jacobian is ${formatNumber(volumes[point])}. ` +
          'Move the nodes less, or more smoothly, so that none passes its neighbours.' +
          (grid.order > 1 ? ' On Q2, each middle node must stay within the middle half of its element.' : ''),
      )
    }
  }
}

function checkPeriodicWalls(grid: Grid): void {
  const { dim, coords, nodeRes } = grid
  for (let axis = 0; axis < dim; axis++) {
    if (!grid.periodic[axis]) continue
    const across = (nodeRes[axis] - 1) * strideOf(nodeRes, axis)
    const gap = (node: number): number[] => grid.coord(node).map((x, i) => coords[dim * (node + across) + i] - x)
    const period = grid.period(axis)
    for (const node of slab(nodeRes, axis, 0)) {
      if (Math.hypot(...gap(node).map((x, i) => x - period[i])) <= 1e-9 * Math.hypot(...period)) continue
      throw new ModelError(
        `The mesh is periodic in ${AXES[axis]}, so those two walls must keep one shape. But the node at ` +
          `${formatPoint(grid.coord(node))} lies ${formatPoint(gap(node))} from its twin, where the first node lies ` +
          `${formatPoint(period)} from its own. Move both walls alike.`,
      )
    }
  }
}
