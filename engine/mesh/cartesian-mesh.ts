import { expectWork } from '../compute/threads'
import { moveNodes } from '../fem/deformation'
import { ELEMENTS, type ElementType } from '../fem/elements'
import { Grid } from '../fem/grid'
import { Space } from '../fem/space'
import type { Wall } from '../fem/walls'
import { loadMesh } from '../io/hdf5/loading'
import type { SaveOptions } from '../io/hdf5/options'
import { meshGeometry, saveGeometry } from '../io/hdf5/saving'
import { Channel } from '../support/channel'
import { checkInstance, checkInteger, checkNumbers, checkType } from '../support/checks'
import { ModelError } from '../support/errors'
import { lock } from '../support/names'
import { IndexSet } from './index-set'
import { optionsFrom, placeNodes, type MeshFileOptions } from './mesh-files'
import { resolveMeshOptions, type CartesianMeshOptions } from './mesh-options'
import { addVariable, type MeshVariable } from './mesh-variable'
import { SubMesh } from './sub-mesh'
import { nodesOfWalls, specialSetsOf, wallsNamed, type SpecialSetName } from './wall-sets'

/** @internal Each new mesh. */
export const meshesMade = new Channel<CartesianMesh>()

/** From about here on, even one solve outlasts the start of the worker threads. */
const SHARED_NODES = 12_000

/**
 * A box of quadrilaterals or hexahedra, whose nodes may be moved.
 * Nodes are numbered x fastest, then y, then z. Top and bottom are the y walls, also in 3D.
 */
export class CartesianMesh {
  readonly dim: 2 | 3
  readonly elementType: ElementType
  readonly elementRes: readonly number[]
  /** The box as it was made, before any `deform`. */
  readonly minCoord: readonly number[]
  readonly maxCoord: readonly number[]
  readonly periodic: readonly boolean[]
  /** Counts the nodes on both walls of a periodic direction. */
  readonly nodeCount: number
  readonly elementCount: number
  /** Where the pressure of Stokes flow lives. */
  readonly subMesh: SubMesh
  /** Each access gives a fresh set. Front is MinK and Back is MaxK, in 3D only. */
  readonly specialSets: Record<SpecialSetName, IndexSet>
  /** @internal */
  readonly grid: Grid

  constructor(options: CartesianMeshOptions = {}) {
    const shape = resolveMeshOptions(options)
    const grid = new Grid(shape)
    this.grid = grid
    if (this.grid.nodeCount >= SHARED_NODES) expectWork()
    this.dim = grid.dim
    this.elementType = shape.elementType
    this.elementRes = grid.cellRes
    this.minCoord = grid.min
    this.maxCoord = grid.max
    this.periodic = grid.periodic
    this.nodeCount = grid.nodeCount
    this.elementCount = grid.cellCount
    this.subMesh = new SubMesh(new Space(grid, ELEMENTS[shape.elementType].pressureBasis(grid.dim)))
    this.specialSets = specialSetsOf(grid)
    lock(this, 'dim', 'elementType', 'elementRes', 'minCoord', 'maxCoord', 'periodic', 'nodeCount', 'elementCount')
    meshesMade.emit(this)
  }

  /** The mesh in an HDF5 file of Underworld 2's layout. A relative path is read from the script's folder. */
  static fromFile(path: string, options: MeshFileOptions = {}): CartesianMesh {
    const stored = loadMesh(path)
    const mesh = new CartesianMesh(optionsFrom(stored, options))
    placeNodes(mesh.grid, stored)
    return mesh
  }

  /** The nodes of the named walls, edges and corners included. */
  walls(...names: Wall[]): IndexSet {
    if (names.length === 0) {
      throw new ModelError("mesh.walls needs a name, such as 'top'. For them all, use specialSets.AllWalls_VertexSet.")
    }
    return nodesOfWalls(this.grid, wallsNamed(this.grid, names))
  }

  /** The nodes whose present positions pass the test. */
  nodesWhere(test: (coord: number[]) => boolean): IndexSet {
    checkType('The argument of nodesWhere', test, 'function')
    const nodes = new IndexSet(this.grid)
    for (let node = 0; node < this.nodeCount; node++) {
      const passes = test(this.grid.coord(node))
      if (typeof passes !== 'number') checkType('What the test of nodesWhere returns', passes, 'boolean')
      if (passes) nodes.add(node)
    }
    return nodes
  }

  coord(node: number): number[] {
    return this.grid.coord(checkInteger('A node', node, 0, this.nodeCount - 1))
  }

  /** A variable of zeros, with `components` values at each node. */
  addVariable(components: number, name?: string): MeshVariable {
    return addVariable(new Space(this.grid), components, name)
  }

  /** Moves every node to the position that the callback returns. Variables keep their nodal values. */
  deform(move: (coord: number[], node: number) => readonly number[]): void {
    checkType('The argument of deform', move, 'function')
    const { dim, grid } = this
    const coords = new Float64Array(dim * this.nodeCount)
    for (let node = 0; node < this.nodeCount; node++) {
      coords.set(checkNumbers(`The new position of node ${node}`, move(grid.coord(node), node), [dim]), dim * node)
    }
    moveNodes(grid, coords)
  }

  /** Moves the nodes to those of an HDF5 file with the same elements. A relative path is read from the script's folder. */
  load(path: string): void {
    placeNodes(this.grid, loadMesh(path))
  }

  /** Writes HDF5 in Underworld 2's layout, and XDMF beside it. Variables that are saved later link to this file. */
  save(path: string, options: SaveOptions = {}): void {
    saveGeometry(path, meshGeometry(this.grid, this.elementType), options)
  }
}

/** @internal */
export function gridOf(mesh: unknown, owner: string): Grid {
  return checkInstance(`The mesh of ${owner}`, mesh, CartesianMesh, 'a CartesianMesh').grid
}
