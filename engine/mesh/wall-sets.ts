// The index sets of walls, by their plain names and by Underworld's.
import type { Grid } from '../fem/grid'
import { wallNodes, wallsOf, type GridWall } from '../fem/walls'
import { ModelError } from '../support/errors'
import { checkChoice, refuseUnknownReads } from '../support/names'
import { IndexSet } from './index-set'

export type SpecialSetName =
  | `${'Left' | 'Right' | 'Bottom' | 'Top' | 'Front' | 'Back' | 'AllWalls'}_VertexSet`
  | `${'Min' | 'Max'}${'I' | 'J' | 'K'}_VertexSet`
  | 'Empty'

/** @internal */
export function wallsNamed(grid: Grid, names: readonly unknown[]): GridWall[] {
  const walls = wallsOf(grid)
  const known = walls.map((wall) => wall.name)
  return names.map((name) => {
    if (grid.dim === 2 && (name === 'front' || name === 'back')) {
      throw new ModelError(`A 2D mesh has no '${name}' wall. Its walls are: ${known.join(', ')}.`)
    }
    return walls[known.indexOf(checkChoice('wall', name, known))]
  })
}

/** @internal */
export function nodesOfWalls(grid: Grid, walls: readonly GridWall[]): IndexSet {
  return new IndexSet(
    grid,
    walls.flatMap((wall) => [...wallNodes(grid, wall)]),
  )
}

/** @internal */
export function specialSetsOf(grid: Grid): Record<SpecialSetName, IndexSet> {
  const sets = {}
  const define = (name: string, walls: GridWall[]): void => {
    Object.defineProperty(sets, name, { enumerable: true, get: () => nodesOfWalls(grid, walls) })
  }
  for (const wall of wallsOf(grid)) {
    define(`${wall.name[0].toUpperCase()}${wall.name.slice(1)}_VertexSet`, [wall])
    define(`${wall.side < 0 ? 'Min' : 'Max'}${'IJK'[wall.axis]}_VertexSet`, [wall])
  }
  define('AllWalls_VertexSet', wallsOf(grid))
  define('Empty', [])
  return refuseUnknownReads(`${grid.dim}D special set`, sets as Record<SpecialSetName, IndexSet>)
}
