// Points whose place in a grid is known, so that fields need not search for them.
import type { Points } from '../function/points'
import { tabulate } from './basis'
import { CellValues } from './cell-values'
import { countingUp, indexAlong, type Grid } from './grid'
import type { LineRule, Rule } from './quadrature'
import { faceRule, type Faces } from './walls'

export class NodePoints implements Points {
  readonly dim: number
  readonly count: number

  constructor(
    readonly grid: Grid,
    readonly nodes: Int32Array = countingUp(grid.nodeCount),
  ) {
    this.dim = grid.dim
    this.count = nodes.length
  }

  get coords(): Float64Array {
    return this.pick(this.grid.coords, this.dim)
  }

  /** These nodes' entries of an array that has `size` for every node. */
  pick(all: Float64Array, size: number, out: Float64Array = new Float64Array(this.count * size)): Float64Array {
    for (let point = 0; point < this.count; point++) {
      for (let i = 0; i < size; i++) out[point * size + i] = all[this.nodes[point] * size + i]
    }
    return out
  }
}

/** Scattered points, each with its cell and its reference coordinates there. */
export class LocatedPoints implements Points {
  readonly dim: number
  readonly count: number

  constructor(
    readonly grid: Grid,
    readonly coords: Float64Array,
    readonly cells: Int32Array,
    readonly locals: Float64Array,
  ) {
    this.dim = grid.dim
    this.count = cells.length
  }
}

/** The points of one rule in each of some cells. */
export class CellPoints implements Points {
  readonly dim: number
  readonly count: number
  private computed: Float64Array | undefined

  constructor(
    readonly grid: Grid,
    readonly rule: Rule,
    readonly cells: Int32Array = countingUp(grid.cellCount),
  ) {
    this.dim = grid.dim
    this.count = cells.length * rule.count
  }

  get coords(): Float64Array {
    const { deformedCoords } = this.grid
    return (this.computed ??= deformedCoords ? this.interpolated(deformedCoords) : this.regular())
  }

  /** Where point number `point` is, for a message. */
  coord(point: number): Float64Array {
    return this.coords.subarray(point * this.dim, (point + 1) * this.dim)
  }

  /** The volume that each point stands for. */
  measures(): Float64Array {
    const cellValues = new CellValues(this.grid, this.rule)
    const { volumes } = cellValues
    const measures = new Float64Array(this.count)
    for (let index = 0, at = 0; index < this.cells.length; index++) {
      cellValues.moveTo(this.cells[index])
      for (let point = 0; point < volumes.length; point++) measures[at++] = volumes[point]
    }
    return measures
  }

  private regular(): Float64Array {
    const { grid, dim, cells } = this
    const { count, points } = this.rule
    const coords = new Float64Array(this.count * dim)
    for (let axis = 0; axis < dim; axis++) {
      for (let index = 0, at = axis; index < cells.length; index++) {
        const middle = indexAlong(cells[index], grid.cellRes, axis) + 0.5
        for (let point = 0; point < count; point++, at += dim) {
          coords[at] = grid.regularCoord(axis, (middle + 0.5 * points[point * dim + axis]) / grid.cellRes[axis])
        }
      }
    }
    return coords
  }

  private interpolated(nodeCoords: Float64Array): Float64Array {
    const { grid, dim, cells, rule } = this
    const { nodeOffsets } = grid
    const { values } = tabulate(grid.basis, rule)
    const coords = new Float64Array(this.count * dim)
    for (let index = 0, at = 0; index < cells.length; index++) {
      const first = dim * grid.firstNode(cells[index])
      for (let point = 0; point < rule.count; point++) {
        for (let axis = 0; axis < dim; axis++) {
          const origin = nodeCoords[first + axis]
          let sum = 0
          for (let node = 1; node < nodeOffsets.length; node++) {
            sum +=
              values[point * nodeOffsets.length + node] * (nodeCoords[first + dim * nodeOffsets[node] + axis] - origin)
          }
          coords[at++] = origin + sum
        }
      }
    }
    return coords
  }
}

/** The points of one rule on each of some faces of a wall. */
export class FacePoints extends CellPoints {
  readonly normals: Float64Array
  private readonly areas: Float64Array

  /** n dS = side det J grad(xi_axis) dxi, by Nanson's formula. */
  constructor(grid: Grid, { wall, cells }: Faces, line: LineRule) {
    super(grid, faceRule(grid.dim, wall, line), cells)
    const { dim } = grid
    const cellValues = new CellValues(grid, this.rule)
    this.normals = new Float64Array(this.count * dim)
    this.areas = new Float64Array(this.count)
    for (let index = 0, at = 0; index < cells.length; index++) {
      cellValues.moveTo(cells[index])
      for (let point = 0; point < this.rule.count; point++, at++) {
        const row = (point * dim + wall.axis) * dim
        const direction = cellValues.inverses.subarray(row, row + dim)
        const length = Math.hypot(...direction)
        for (let axis = 0; axis < dim; axis++) this.normals[at * dim + axis] = (wall.side * direction[axis]) / length
        this.areas[at] = cellValues.volumes[point] * length
      }
    }
  }

  /** The area that each point stands for. */
  override measures(): Float64Array {
    return this.areas
  }
}
