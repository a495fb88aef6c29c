// Points whose place in a grid is known, so that fields need not search for them.
import { inHeap, withArena } from '../compute/heap'
import { parallel } from '../compute/threads'
import type { Points } from '../function/points'
import { countingUp } from '../linalg/numbering'
import { tabulate } from './basis'
import { valuesInBatch } from './batch-values'
import { CellValues } from './cell-values'
import type { Grid } from './grid'
import type { LineRule, Rule } from './quadrature'
import { Space } from './space'
import { faceRule, type Faces } from './walls'

/** The given nodes, or else all. */
export class NodePoints implements Points {
  readonly dim: number
  readonly count: number

  constructor(
    readonly grid: Grid,
    private readonly nodes?: Int32Array,
  ) {
    this.dim = grid.dim
    this.count = nodes?.length ?? grid.nodeCount
  }

  get coords(): Float64Array {
    return this.nodes ? this.pick(this.grid.coords, this.dim) : this.grid.coords
  }

  /** These nodes' entries of an array that has `size` for every node. */
  pick(all: Float64Array, size: number, out: Float64Array = new Float64Array(this.count * size)): Float64Array {
    const { nodes } = this
    if (!nodes) out.set(all)
    for (let point = 0; nodes && point < nodes.length; point++) {
      for (let i = 0; i < size; i++) out[point * size + i] = all[nodes[point] * size + i]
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

  /** @param room for the coordinates, where the points are one of `cellBatches` */
  constructor(
    readonly grid: Grid,
    readonly rule: Rule,
    readonly cells: Int32Array = countingUp(grid.cellCount),
    private readonly room?: Float64Array,
  ) {
    this.dim = grid.dim
    this.count = cells.length * rule.count
  }

  get coords(): Float64Array {
    const { deformedCoords } = this.grid
    if (this.computed) return this.computed
    const coords = this.room?.subarray(0, this.count * this.dim) ?? new Float64Array(this.count * this.dim)
    return (this.computed = deformedCoords ? this.interpolated(deformedCoords, coords) : this.regular(coords))
  }

  /** If so, the rule and the first cell tell it from every other batch of the grid. */
  get isBatch(): boolean {
    return this.room !== undefined
  }

  /** Where point number `point` is, for a message. */
  coord(point: number): Float64Array {
    return this.coords.subarray(point * this.dim, (point + 1) * this.dim)
  }

  /** The volume that each point stands for. */
  measures(measures: Float64Array = new Float64Array(this.count)): Float64Array {
    const cellValues = new CellValues(this.grid, this.rule)
    const { volumes } = cellValues
    for (let index = 0, at = 0; index < this.cells.length; index++) {
      cellValues.moveTo(this.cells[index])
      for (let point = 0; point < volumes.length; point++) measures[at++] = volumes[point]
    }
    return measures
  }

  private regular(coords: Float64Array): Float64Array {
    const { grid, rule, cells } = this
    return withArena((arena) => {
      const out = inHeap(coords) ? coords : arena.unsetFloats(coords.length)
      const box = arena.copyFloats([...grid.min, ...grid.max])
      const work = { count: cells.length, piece: 2048 / rule.count }
      const [cellRes, locals] = [arena.copyInts(grid.cellRes), arena.copyFloats(rule.points)]
      parallel('placePoints', work, arena.copyInts(cells), grid.dim, cellRes, box, locals, rule.count, out)
      if (out !== coords) coords.set(out)
      return coords
    })
  }

  private interpolated(nodeCoords: Float64Array, coords: Float64Array): Float64Array {
    const { grid, dim, cells, rule } = this
    if (this.isBatch) {
      withArena((arena) => coords.set(valuesInBatch(arena, new Space(grid), nodeCoords, this)))
      return coords
    }
    const { nodeOffsets } = grid
    const { values } = tabulate(grid.basis, rule)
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
