// The walls of the box, and the cell faces on them.
import { indexAlong, slab } from '../linalg/numbering'
import type { Grid } from './grid'
import { samples, tensorRule, type LineRule, type Rule } from './quadrature'

/** Left and right are the x walls, bottom and top the y walls, front and back the z walls. */
export type Wall = 'left' | 'right' | 'bottom' | 'top' | 'front' | 'back'

/** @internal */
export interface GridWall {
  readonly name: Wall
  readonly axis: number
  /** The sign of the outward normal along `axis`. */
  readonly side: -1 | 1
}

const NAMES: readonly Wall[] = ['left', 'right', 'bottom', 'top', 'front', 'back']
const WALLS = NAMES.map((name, index): GridWall => ({ name, axis: index >> 1, side: index % 2 ? 1 : -1 }))

/** @internal */
export function wallsOf(grid: Grid): GridWall[] {
  return WALLS.slice(0, 2 * grid.dim)
}

/** @internal The walls of a periodic direction are not a boundary. */
export function boundaryWalls(grid: Grid): GridWall[] {
  return wallsOf(grid).filter((wall) => !grid.periodic[wall.axis])
}

/** @internal */
export function wallNodes(grid: Grid, { axis, side }: GridWall): Int32Array {
  return slab(grid.nodeRes, axis, side < 0 ? 0 : grid.nodeRes[axis] - 1)
}

/** @internal */
export function wallCells(grid: Grid, { axis, side }: GridWall): Int32Array {
  return slab(grid.cellRes, axis, side < 0 ? 0 : grid.cellRes[axis] - 1)
}

/** @internal The nodes of a cell's face on the wall, relative to the cell's first. */
export function faceOffsets(grid: Grid, { axis, side }: GridWall): Int32Array {
  return grid.nodeOffsets.filter((offset) => indexAlong(offset, grid.nodeRes, axis) === (side < 0 ? 0 : grid.order))
}

/** @internal `line` in each direction along the wall. */
export function faceRule(dim: number, { axis, side }: GridWall, line: LineRule): Rule {
  return tensorRule(Array.from({ length: dim }, (_, along) => (along === axis ? samples([side]) : line)))
}

/** @internal Faces on one wall, named by their cells. */
export interface Faces {
  readonly wall: GridWall
  readonly cells: Int32Array
}

/** @internal The faces whose nodes all pass the test. Walls with none are left out. */
export function facesWhere(grid: Grid, walls: readonly GridWall[], test: (node: number) => boolean): Faces[] {
  const found = walls.map((wall) => {
    const offsets = faceOffsets(grid, wall)
    const passes = (cell: number): boolean => {
      const first = grid.firstNode(cell)
      return offsets.every((offset) => test(first + offset))
    }
    return { wall, cells: wallCells(grid, wall).filter(passes) }
  })
  return found.filter(({ cells }) => cells.length > 0)
}

/** @internal */
export function topFaces(grid: Grid): Faces {
  const wall = WALLS[NAMES.indexOf('top')]
  return { wall, cells: wallCells(grid, wall) }
}
