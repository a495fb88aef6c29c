// Everything in a model that has a state, in one form.
import { moveNodes } from '../fem/deformation'
import type { Grid } from '../fem/grid'
import { LocatedPoints } from '../fem/point-batches'
import { countingUp } from '../linalg/numbering'
import { meshesMade, type CartesianMesh } from '../mesh/cartesian-mesh'
import { variablesMade, type MeshVariable } from '../mesh/mesh-variable'
import { AXES, counted } from '../support/format'
import { statefulParts, type State, type Stateful } from '../support/state'
import { Swarm, swarmParts, type SwarmVariable } from '../swarm/swarm'

export interface Part<Own extends State = State> extends Stateful<Own> {
  /** As the script gave it. */
  readonly name?: string
  /** What a restart must not change. It is stored, so its wording is a part of the format. */
  readonly shape?: string
  readonly grid?: Grid
  /** Runs for all parts before any is loaded. */
  clear?(): void
}

/** Tells of each part as it is made, which is after all that it lives on. Returns the function that ends this. */
export function followParts(take: (part: Part) => void): () => void {
  const ends = [
    meshesMade.listen((mesh) => take(meshPart(mesh))),
    variablesMade.listen((variable) => take(meshVariablePart(variable))),
    swarmParts.listen((made) => take(made instanceof Swarm ? swarmPart(made) : swarmVariablePart(made))),
    statefulParts.listen(take),
  ]
  return () => ends.forEach((end) => end())
}

function meshPart(mesh: CartesianMesh): Part<{ coords?: Float64Array; surfaceLift?: Float64Array }> {
  const { grid, elementRes, elementType, minCoord, maxCoord, periodic } = mesh
  const wrapped = AXES.filter((_, axis) => periodic[axis]).map((axis) => `, periodic in ${axis}`)
  return {
    kind: 'mesh',
    shape: `${elementRes.join(' x ')} ${elementType} elements from (${minCoord.join(', ')}) to (${maxCoord.join(', ')})${wrapped.join('')}`,
    grid,
    save: () => ({ coords: grid.deformedCoords, surfaceLift: grid.surfaceLift }),
    load({ coords, surfaceLift }) {
      if (coords) moveNodes(grid, coords)
      else grid.deformedCoords = undefined
      grid.surfaceLift = surfaceLift
    },
  }
}

function meshVariablePart(variable: MeshVariable): Part<{ data: Float64Array }> {
  const { space, components } = variable.field
  return {
    kind: 'mesh variable',
    name: variable.name,
    shape: `${counted(components, 'component')} at ${counted(space.nodeCount, space.continuous ? 'node' : 'submesh node')}`,
    grid: space.grid,
    save: () => ({ data: variable.data }),
    load: ({ data }) => variable.data.set(data),
  }
}

type SwarmState = { coords: Float64Array; cells: Int32Array; locals: Float64Array; escaped: number }

function swarmPart({ particles }: Swarm): Part<SwarmState> {
  const { grid } = particles
  return {
    kind: 'swarm',
    grid,
    save() {
      const { coords, cells, locals } = particles.points
      return { coords, cells, locals, escaped: particles.escapedCount }
    },
    // Or the mesh would lose these particles as it moves.
    clear: () => particles.remove(Array.from(countingUp(particles.points.count))),
    load({ coords, cells, locals, escaped }) {
      particles.append(new LocatedPoints(grid, coords, cells, locals))
      particles.escapedCount = escaped
    },
  }
}

function swarmVariablePart(variable: SwarmVariable): Part<{ data: Float64Array | Int32Array }> {
  return {
    kind: 'swarm variable',
    name: variable.name,
    shape: `${counted(variable.components, 'component')} of type '${variable.type}'`,
    grid: variable.swarm.particles.grid,
    save: () => ({ data: variable.data }),
    load: ({ data }) => variable.data.set(data),
  }
}
