// What is drawn within a 3D block: cross-sections, isosurfaces and fog.
import { sampleColourMap } from '../colour-maps'
import type { ColourScale } from '../colour-scale'
import type { Bounds, LayerOf, Point3, Samples } from '../frame'
import { countsOf, pointCount, pointsOf, reachAlong, refined } from '../lattice'
import type { Projection, SceneSpace } from '../projection'
import { levelSet, type LevelSet } from './level-set'
import type { Fog, Triangles } from './parts'

/** Coarse blocks are cut up to about this many points, so that the tetrahedra do not show. */
const FINE_ENOUGH = { section: 150_000, shell: 30_000 }
const MAX_DENSITY = 24

function fine(block: Samples, points: number): Samples {
  return refined(block, Math.min(Math.floor(Math.cbrt(points / pointCount(block.lattice))), 8))
}

/** Where a section's plane lies along its normal, in the model's units. */
export function sectionOffset({ normal, position }: LayerOf<'section'>, bounds: Bounds): number {
  const [low, high] = reachAlong(bounds, normal)
  return low + position * (high - low)
}

export function section(layer: LayerOf<'section'>, bounds: Bounds, scale: ColourScale, space: SceneSpace): Triangles {
  const { lattice, values } = fine(layer.block, FINE_ENOUGH.section)
  const points = pointsOf(lattice)
  const [x, y, z] = layer.normal
  const distances = values.map((_, i) => x * points[3 * i] + y * points[3 * i + 1] + z * points[3 * i + 2])
  // A plane that lies in a wall must still cut something.
  const offset = sectionOffset({ ...layer, position: Math.min(Math.max(layer.position, 1e-9), 1 - 1e-9) }, bounds)
  const cut = levelSet(lattice, distances, offset, false)
  const shown = cut.carry(values, 1)
  const fractions = scale.fractions(shown)
  const coloured = (at: number): boolean => !Number.isNaN(fractions[cut.indices[at]])
  return {
    kind: 'triangles',
    positions: space.points(cut.carry(points, 3)),
    indices: cut.indices.filter((_, at) => [0, 1, 2].every((corner) => coloured(at - (at % 3) + corner))),
    paint: { map: scale.map, fractions },
    lift: 0,
    field: { label: layer.label, values: shown },
  }
}

export interface Shell {
  level: number
  positions: Float32Array
  indices: Uint32Array
  /** Not of unit length. */
  normals: Float32Array
}

export function shells(block: Samples, levels: readonly number[], space: SceneSpace): Shell[] {
  const { lattice, values } = fine(block, FINE_ENOUGH.shell)
  const points = pointsOf(lattice)
  return levels.map((level) => {
    const cut = levelSet(lattice, values, level, true)
    const positions = space.points(cut.carry(points, 3))
    return {
      level,
      positions,
      indices: cut.indices,
      normals: normalsOf(cut, positions, space.points(cut.uphill(points))),
    }
  })
}

/** The sum over the triangles around each vertex, each turned toward the higher values. */
function normalsOf({ indices }: LevelSet, positions: Float32Array, uphill: Float32Array): Float32Array {
  const normals = new Float32Array(positions.length)
  const normal = [0, 0, 0]
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]]
    let sense = 0
    for (let axis = 0; axis < 3; axis++) {
      const [i, j] = [(axis + 1) % 3, (axis + 2) % 3]
      normal[axis] =
        (positions[b + i] - positions[a + i]) * (positions[c + j] - positions[a + j]) -
        (positions[b + j] - positions[a + j]) * (positions[c + i] - positions[a + i])
      sense += normal[axis] * (uphill[a + axis] + uphill[b + axis] + uphill[c + axis] - 3 * positions[a + axis])
    }
    for (let corner = 0; corner < 9; corner++) {
      normals[3 * indices[at + Math.floor(corner / 3)] + (corner % 3)] += (sense < 0 ? -1 : 1) * normal[corner % 3]
    }
  }
  return normals
}

/** In its level's colour, lit from just above the viewer. */
export function litShell(shell: Shell, label: string, scale: ColourScale, projection: Projection): Triangles {
  const { level, positions, indices, normals } = shell
  const colour = sampleColourMap(scale.map, scale.fractions([level])[0] || 0)
  const [x, y, z] = projection.fromScreen(-0.25, 0.35, 0.9)
  const shades = new Uint8Array(positions.length)
  for (let at = 0; at < positions.length; at += 3) {
    const facing = x * normals[at] + y * normals[at + 1] + z * normals[at + 2]
    const size = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2)
    const light = 0.35 + 0.65 * (size > 0 ? Math.abs(facing) / size : 0.5)
    for (let channel = 0; channel < 3; channel++) shades[at + channel] = colour[channel] * light
  }
  const values = new Float64Array(positions.length / 3).fill(level)
  return { kind: 'triangles', positions, indices, paint: { shades }, lift: 0, field: { label, values } }
}

export function fog({ block, opacity }: LayerOf<'volume'>, scale: ColourScale, space: SceneSpace): Fog {
  const corner = (index: number): Point3 =>
    space.point(
      block.lattice.axes.map((line) => line.at(index) ?? 0),
      0,
    )
  return {
    kind: 'fog',
    min: corner(0),
    max: corner(-1),
    counts: countsOf(block.lattice),
    map: scale.map,
    fractions: scale.fractions(block.values).map((fraction) => Math.min(Math.max(fraction || 0, 0), 1)),
    density: MAX_DENSITY * opacity ** 2,
  }
}
