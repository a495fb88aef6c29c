// A swarm and its variables from Underworld 2's HDF5 files.
import { Grid } from '../fem/grid'
import { LocatedPoints } from '../fem/point-batches'
import { track } from '../fem/tracker'
import { describeArray, loadArray, positionsOf, type StoredArray } from '../io/hdf5/loading'
import { samePlaces } from '../mesh/mesh-files'
import { warnings } from '../support/channel'
import { ModelError } from '../support/errors'
import { counted, formatNumber } from '../support/format'
import type { ParticleField } from './particle-field'
import { lostAmong, without, type Particles } from './particles'

/** By the points of a load that left particles out: the file's positions, and the rows that were left out. */
const origins = new WeakMap<LocatedPoints, { positions: Float64Array; lost: number[] }>()

export function loadSwarm(particles: Particles, path: string): void {
  const { grid, dim, count } = particles.points
  if (count > 0) {
    throw new ModelError(
      `This swarm has ${counted(count, 'particle')} already. Load into a new Swarm, with no populate.`,
    )
  }
  const stored = loadArray(path)
  refuseMeshVariable(stored)
  if (stored.components !== dim) {
    throw new ModelError(
      `${describeArray(stored)}, which are not positions in ${dim}D. Name a file that swarm.save wrote.`,
    )
  }
  const positions = Float64Array.from(stored.values)
  const broken = positions.findIndex((coordinate) => !Number.isFinite(coordinate))
  if (broken >= 0) {
    const row = Math.floor(broken / dim)
    throw new ModelError(`Row ${row} of ${stored.path} has the coordinate ${positions[broken]}. Use an earlier file.`)
  }

  const at = (within: Grid, cells: Int32Array): LocatedPoints =>
    new LocatedPoints(within, positions, cells, new Float64Array(positions.length))
  // On a deformed grid, each search starts from the cell that the regular grid has there.
  const anywhere = new Int32Array(stored.rows)
  const arrivals = track(at(grid, grid.deformedCoords ? track(at(new Grid(grid), anywhere)).points.cells : anywhere))
  const { points } = arrivals
  const { lost, firstBeyond } = lostAmong(arrivals)
  if (lost.length > 0) {
    const first = positions.subarray(lost[0] * dim, (lost[0] + 1) * dim)
    if (!particles.mayEscape) throw particles.escapeError(`${stored.path} has`, lost.length, first, firstBeyond)
    warnings.emit(`${stored.path} has ${counted(lost.length, 'particle')} outside the mesh, which are left out.`)
  }
  particles.append(points)
  particles.remove(lost)
  if (lost.length > 0) origins.set(particles.points, { positions, lost })
}

export function loadSwarmVariable({ particles, components, label, data }: ParticleField, path: string): void {
  const stored = loadArray(path)
  refuseMeshVariable(stored)
  const { grid, dim, coords } = particles.points
  const origin = origins.get(particles.points)
  const { positions, lost } = origin && stored.rows * dim !== coords.length ? origin : { positions: coords, lost: [] }
  const remedy = 'Load the swarm that was saved with it first, with swarm.load.'
  if (stored.components !== components || stored.rows !== positions.length / dim) {
    throw new ModelError(
      `${label} has ${counted(positions.length / dim, 'particle')} of ${counted(components, 'component')}, but ` +
        `${describeArray(stored)}. ${stored.components === components ? remedy : 'Give the variable as many components.'}`,
    )
  }
  const savedAt = positionsOf(stored)
  if (savedAt && !samePlaces(grid, positions, savedAt)) {
    throw new ModelError(`${stored.path} was saved with its particles at other places than this swarm's. ${remedy}`)
  }
  const fraction = data instanceof Int32Array ? stored.values.findIndex((value) => value !== (value | 0)) : -1
  if (fraction >= 0) {
    throw new ModelError(
      `${label} holds whole numbers of 32 bits, but row ${Math.floor(fraction / components)} of ${stored.path} has ` +
        `${formatNumber(stored.values[fraction])}. Use a 'double' variable.`,
    )
  }
  data.set(without(stored.values, components, lost))
}

function refuseMeshVariable({ path, elementType }: StoredArray): void {
  if (elementType)
    throw new ModelError(`${path} holds a ${elementType} mesh variable. Load it into one from mesh.addVariable.`)
}
