import { CellPoints } from '../fem/point-batches'
import type { Space } from '../fem/space'
import { checkInteger } from '../support/checks'
import { addVariable, type MeshVariable } from './mesh-variable'

/** Where the pressure of Stokes flow lives: each cell has nodes of its own inside it, so values jump between cells. */
export class SubMesh {
  /** Numbered cell after cell. */
  readonly nodeCount: number
  private readonly space: Space

  /** @internal */
  constructor(space: Space) {
    this.space = space
    this.nodeCount = space.nodeCount
  }

  coord(node: number): number[] {
    const { grid, basis } = this.space
    checkInteger('A node', node, 0, this.nodeCount - 1)
    const cell = Int32Array.of(Math.floor(node / basis.size))
    return Array.from(new CellPoints(grid, basis.nodes, cell).coord(node % basis.size))
  }

  /** A variable of zeros. */
  addVariable(components: number, name?: string): MeshVariable {
    return addVariable(this.space, components, name)
  }
}
