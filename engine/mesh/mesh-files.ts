// A mesh from Underworld 2's HDF5 file.
import { moveNodes } from '../fem/deformation'
import { ELEMENTS, type ElementType } from '../fem/elements'
import type { Grid } from '../fem/grid'
import { describeGrid, type StoredMesh } from '../io/hdf5/loading'
import { ModelError } from '../support/errors'
import { counted } from '../support/format'
import { checkOptions } from '../support/names'
import type { CartesianMeshOptions } from './mesh-options'

/** What Underworld's files do not say. By default the pressure is dQ0 or dQ1, and no direction is periodic. */
export type MeshFileOptions = Pick<CartesianMeshOptions, 'elementType' | 'periodic'>

/** Of the mesh's extent: positions that differ by less were computed from the same numbers. */
const ROUNDING = 1e-12

/** @internal */
export function optionsFrom({ grid, subElementType }: StoredMesh, options: MeshFileOptions): CartesianMeshOptions {
  checkOptions('fromFile', options, ['elementType', 'periodic'])
  const saved = `Q${grid.order}/${subElementType}`
  return {
    elementType:
      options.elementType ?? (saved in ELEMENTS ? (saved as ElementType) : grid.order === 1 ? 'Q1/dQ0' : 'Q2/dQ1'),
    elementRes: grid.cellRes,
    minCoord: grid.min,
    maxCoord: grid.max,
    periodic: options.periodic ?? grid.periodic,
  }
}

/** @internal A mesh whose nodes are in place already stays regular, which is faster. */
export function placeNodes(grid: Grid, stored: StoredMesh): void {
  if (describeGrid(grid) !== describeGrid(stored.grid)) {
    const [theirs, ours] = [stored.grid, grid].map((g) => `${describeGrid(g)} (${counted(g.nodeCount, 'node')})`)
    throw new ModelError(
      `${stored.path} holds a mesh of ${theirs}, but this one has ${ours}. ` +
        'Give it the same elements, or make it with CartesianMesh.fromFile.',
    )
  }
  if (!samePlaces(grid, grid.coords, stored.vertices)) moveNodes(grid, stored.vertices)
}

/** @internal */
export function samePlaces({ dim, min, max }: Grid, a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let at = 0; at < a.length; at++) {
    if (!(Math.abs(a[at] - b[at]) <= ROUNDING * (max[at % dim] - min[at % dim]))) return false
  }
  return a.length === b.length
}
