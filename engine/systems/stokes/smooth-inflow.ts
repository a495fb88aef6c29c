import { lagrangeBasis } from '../../fem/basis'
import type { Grid } from '../../fem/grid'
import { gaussRule } from '../../fem/quadrature'
import { boundaryWalls, wallCells, type GridWall } from '../../fem/walls'
import { countingUp, indicesOf, strideOf } from '../../linalg/numbering'

/**
 * The net inflow of a smooth field through the nodal velocities, two degrees above the element's own interpolation.
 * Where the element sees an inflow and this sees none, the inflow is only the error of interpolating a balanced field.
 */
export function smoothInflow(grid: Grid, velocity: Float64Array): number {
  let inflow = 0
  for (const wall of boundaryWalls(grid)) {
    const outflow = faceOutflow(grid, wall, velocity)
    for (const cell of wallCells(grid, wall)) inflow -= outflow(cell)
  }
  return inflow
}

/** Integrates v . n over a face, with v and the position interpolated through the nodes around it, by their indices. */
function faceOutflow(grid: Grid, { axis, side }: GridWall, velocity: Float64Array): (cell: number) => number {
  const { dim, order, nodeRes, coords } = grid
  // In this order, the cross product of the tangents points along +axis.
  const along = dim === 2 ? [1 - axis] : [(axis + 1) % 3, (axis + 2) % 3]
  const widths = along.map((direction) => Math.min(order + 3, nodeRes[direction]))
  const basis = lagrangeBasis(widths.map((width) => [...countingUp(width)]).concat(dim === 2 ? [[0]] : []))
  const stencil = countingUp(basis.size).map((node) =>
    indicesOf(node, widths).reduce((offset, index, t) => offset + index * strideOf(nodeRes, along[t]), 0),
  )
  const rule = gaussRule(dim - 1, order + 2)
  const values = new Float64Array(basis.size)
  const slopes = new Float64Array(2 * basis.size)
  const position = new Float64Array(2)

  return (cell) => {
    const corner = indicesOf(grid.firstNode(cell), nodeRes)
    const start = corner.map((index, direction) =>
      direction === axis
        ? index + (side > 0 ? order : 0)
        : Math.max(0, Math.min(index - 1, nodeRes[direction] - widths[along.indexOf(direction)])),
    )
    const first = grid.nodeAt(start)
    let outflow = 0
    for (let point = 0; point < rule.count; point++) {
      for (const [t, direction] of along.entries()) {
        position[t] = corner[direction] - start[direction] + (order * (rule.points[point * (dim - 1) + t] + 1)) / 2
      }
      basis.evaluate(position, 0, values, slopes)
      // In 2D the second tangent is along z.
      const v = [0, 0, 0]
      const s = [0, 0, 0]
      const t = [0, 0, dim === 2 ? 1 - 2 * axis : 0]
      for (let node = 0; node < basis.size; node++) {
        for (let i = 0; i < dim; i++) {
          const entry = dim * (first + stencil[node]) + i
          v[i] += values[node] * velocity[entry]
          s[i] += slopes[2 * node] * (coords[entry] - coords[dim * first + i])
          t[i] += slopes[2 * node + 1] * (coords[entry] - coords[dim * first + i])
        }
      }
      const triple =
        v[0] * (s[1] * t[2] - s[2] * t[1]) + v[1] * (s[2] * t[0] - s[0] * t[2]) + v[2] * (s[0] * t[1] - s[1] * t[0])
      outflow += side * triple * rule.weights[point] * (order / 2) ** (dim - 1)
    }
    return outflow
  }
}
