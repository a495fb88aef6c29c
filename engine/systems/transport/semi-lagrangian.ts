// Pure advection: each node takes the value from where its fluid was a step ago, by cubic interpolation.
import { lagrangeBasis } from '../../fem/basis'
import type { Grid } from '../../fem/grid'
import { NodalField } from '../../fem/nodal-field'
import { LocatedPoints } from '../../fem/point-batches'
import type { Space } from '../../fem/space'
import { follow } from '../../fem/trajectories'
import { indexAlong, strideOf } from '../../linalg/numbering'

/** Fluid that came from outside the mesh takes the value on the wall where it entered. */
export function advect(space: Space, phi: Float64Array, velocity: Float64Array, dt: number): Float64Array {
  const { grid } = space
  const { dim } = grid
  const { points, beyond } = follow(nodesAsPoints(grid), velocity, -dt, 4)
  const slopes = grid.deformedCoords && gradientAt(space, phi, points)
  const stencil = new CubicStencil(grid)
  return phi.map((_, node) => {
    stencil.moveTo(points.cells[node], points.locals, node * dim)
    let value = stencil.interpolate(phi)
    // The cubic is in the nodes' indices, so on a deformed mesh it lands a little beside the point.
    for (let axis = 0; slopes && !beyond[node] && axis < dim; axis++) {
      value += slopes[node * dim + axis] * (points.coords[node * dim + axis] - stencil.position(axis))
    }
    return value
  })
}

function nodesAsPoints(grid: Grid): LocatedPoints {
  const { dim, nodeOffsets, nodeCount } = grid
  const points = new LocatedPoints(grid, grid.coords, new Int32Array(nodeCount), new Float64Array(nodeCount * dim))
  for (let cell = 0; cell < grid.cellCount; cell++) {
    for (let local = 0, first = grid.firstNode(cell); local < nodeOffsets.length; local++) {
      const node = first + nodeOffsets[local]
      points.cells[node] = cell
      for (let axis = 0; axis < dim; axis++)
        points.locals[node * dim + axis] = grid.basis.nodes.points[local * dim + axis]
    }
  }
  return points
}

function gradientAt(space: Space, phi: Float64Array, points: LocatedPoints): Float64Array {
  const field = new NodalField(space, 1, 'phi')
  field.data.set(phi)
  const slopes = new Float64Array(points.coords.length)
  field.sample(points, true, slopes)
  return slopes
}

/** The four nodes a direction around a point, or as many as there are, and their Lagrange weights. */
class CubicStencil {
  private readonly widths: readonly number[]
  private readonly basis: ReturnType<typeof lagrangeBasis>
  private readonly periods: readonly (readonly number[])[]
  private readonly nodes: Int32Array
  /** [node][axis]: how many periods the node lies from where the stencil needs it. */
  private readonly turns: Int32Array
  private readonly place: Float64Array
  private readonly weights: Float64Array
  private readonly unusedSlopes: Float64Array

  constructor(private readonly grid: Grid) {
    this.widths = grid.nodeRes.map((nodes, axis) => (grid.periodic[axis] ? 4 : Math.min(4, nodes)))
    this.basis = lagrangeBasis(this.widths.map((width) => [0, 1, 2, 3].slice(0, width)))
    this.periods = grid.cellRes.map((_, axis) => grid.period(axis))
    this.nodes = new Int32Array(this.basis.size)
    this.turns = new Int32Array(this.basis.size * grid.dim)
    this.place = new Float64Array(grid.dim)
    this.weights = new Float64Array(this.basis.size)
    this.unusedSlopes = new Float64Array(this.basis.size * grid.dim)
  }

  moveTo(cell: number, locals: Float64Array, at: number): void {
    const { grid, nodes, turns, widths } = this
    const { dim, order, cellRes, nodeRes } = grid
    const offsets = this.basis.nodes.points
    nodes.fill(0)
    for (let axis = 0; axis < dim; axis++) {
      const position = order * (indexAlong(cell, cellRes, axis) + (locals[at + axis] + 1) / 2)
      const centred = Math.floor(position) - 1
      const first = grid.periodic[axis] ? centred : Math.max(0, Math.min(centred, nodeRes[axis] - widths[axis]))
      const stride = strideOf(nodeRes, axis)
      const lap = nodeRes[axis] - 1
      this.place[axis] = position - first
      for (let node = 0; node < nodes.length; node++) {
        const index = first + offsets[node * dim + axis]
        turns[node * dim + axis] = grid.periodic[axis] ? Math.floor(index / lap) : 0
        nodes[node] += (index - lap * turns[node * dim + axis]) * stride
      }
    }
    this.basis.evaluate(this.place, 0, this.weights, this.unusedSlopes)
  }

  interpolate(values: Float64Array): number {
    const { nodes, weights } = this
    let sum = 0
    for (let node = 1; node < nodes.length; node++) sum += weights[node] * (values[nodes[node]] - values[nodes[0]])
    return values[nodes[0]] + sum
  }

  position(axis: number): number {
    const { dim, coords } = this.grid
    let sum = 0
    for (let node = 0; node < this.nodes.length; node++) {
      let x = coords[dim * this.nodes[node] + axis]
      for (let along = 0; along < dim; along++) x += this.turns[node * dim + along] * this.periods[along][axis]
      sum += this.weights[node] * x
    }
    return sum
  }
}
