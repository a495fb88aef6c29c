// The usual conditions on a velocity, by name.
import { boundaryWalls, wallNodes, type GridWall, type Wall } from '../fem/walls'
import { finiteRange } from '../linalg/vectors'
import { checkNodalVariable, type MeshVariable } from '../mesh/mesh-variable'
import { nodesOfWalls, wallsNamed } from '../mesh/wall-sets'
import { errorFrom, ModelError } from '../support/errors'
import { AXES, counted, formatNumber } from '../support/format'
import { DirichletCondition } from './dirichlet'

/**
 * Holds every component of the velocity on the named walls; with no names, on all that are not periodic.
 * As in any Dirichlet condition the values are the variable's: zero, unless you set them to move a wall.
 */
export function noSlip(velocity: MeshVariable, ...walls: Wall[]): DirichletCondition {
  const chosen = chooseWalls('noSlip', velocity, walls)
  const { grid } = velocity.field.space
  return new DirichletCondition(
    velocity,
    grid.cellRes.map(() => nodesOfWalls(grid, chosen)),
  )
}

/**
 * Holds the normal component of the velocity on the named walls; with no names, on all that are not periodic.
 * As in any Dirichlet condition the values are the variable's: zero, unless you set them for an inflow.
 */
export function freeSlip(velocity: MeshVariable, ...walls: Wall[]): DirichletCondition {
  return new FreeSlip(velocity, chooseWalls('freeSlip', velocity, walls))
}

class FreeSlip extends DirichletCondition {
  private readonly walls: readonly GridWall[]

  constructor(velocity: MeshVariable, walls: readonly GridWall[]) {
    const { grid } = velocity.field.space
    const across = (axis: number): GridWall[] => walls.filter((wall) => wall.axis === axis)
    super(
      velocity,
      grid.cellRes.map((_, axis) => nodesOfWalls(grid, across(axis))),
    )
    this.walls = walls
  }

  /** One component is the normal one only on a wall that is flat and square to its axis. */
  override checkGeometry(): void {
    const { grid } = this.variable.field.space
    if (!grid.deformedCoords) return
    const { min, max } = grid.bounds()
    for (const wall of this.walls) {
      const positions = Float64Array.from(wallNodes(grid, wall), (node) => grid.coords[grid.dim * node + wall.axis])
      const [low, high] = finiteRange(positions)
      if (high - low <= 1e-9 * (max[wall.axis] - min[wall.axis])) continue
      throw errorFrom(
        this.origin,
        `freeSlip needs a flat ${wall.name} wall, but its ${AXES[wall.axis]} runs from ${formatNumber(low)} to ` +
          `${formatNumber(high)}. Keep it flat, use noSlip, or hold one component with a DirichletCondition.`,
      )
    }
  }
}

function chooseWalls(owner: string, velocity: MeshVariable, names: readonly Wall[]): GridWall[] {
  const { components, space } = checkNodalVariable(`The first argument of ${owner}`, velocity).field
  const { grid } = space
  if (components !== grid.dim) {
    throw new ModelError(`${owner} needs a velocity of ${counted(grid.dim, 'component')}, but got ${components}.`)
  }
  const walls = names.length > 0 ? wallsNamed(grid, names) : boundaryWalls(grid)
  const seam = walls.find((wall) => grid.periodic[wall.axis])
  if (!seam) return walls
  throw new ModelError(`The ${seam.name} wall is periodic, so it is no boundary. Leave it out of ${owner}.`)
}
