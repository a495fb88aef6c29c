// A mesh's nodes, as the inspector's picture shows them.
import type { MeshReport, WallReport } from '../../engine/inspect/model'
import type { Point3 } from '../../engine/picture/frame'
import { countsOf } from '../../engine/picture/lattice'
import type { Pixel, Projection } from '../../engine/picture/projection'

export type Wall = WallReport['name']
export const WALLS: readonly Wall[] = ['left', 'right', 'bottom', 'top', 'front', 'back']

export class Nodes {
  readonly counts: Point3
  readonly count: number

  constructor(readonly mesh: MeshReport) {
    this.counts = countsOf(mesh.nodes)
    this.count = this.counts[0] * this.counts[1] * this.counts[2]
  }

  indices(node: number): Point3 {
    const [nx, ny] = this.counts
    return [node % nx, Math.floor(node / nx) % ny, Math.floor(node / (nx * ny))]
  }

  position(node: number): Point3 {
    const { points, axes } = this.mesh.nodes
    return this.indices(node).map((index, axis) => (points ? points[3 * node + axis] : axes[axis][index])) as Point3
  }

  pixel(node: number, projection: Projection): Pixel {
    return projection.toPixel(projection.space.point(this.position(node), 0))
  }

  /** By their places in `WALLS`. */
  wallsAt(node: number): number[] {
    return this.indices(node)
      .slice(0, this.mesh.dim)
      .flatMap((index, axis) => (index === 0 ? 2 * axis : index === this.counts[axis] - 1 ? 2 * axis + 1 : []))
  }

  /** Those whose indices lie between the given ones, ends included. */
  between(low: readonly number[], high: readonly number[]): number[] {
    const found: number[] = []
    for (let k = low[2]; k <= high[2]; k++) {
      for (let j = low[1]; j <= high[1]; j++)
        for (let i = low[0]; i <= high[0]; i++) found.push(i + this.counts[0] * (j + this.counts[1] * k))
    }
    return found
  }

  onWall(wall: number): number[] {
    const last = this.counts.map((count) => count - 1)
    const place = wall % 2 ? last[wall >> 1] : 0
    const [low, high] = [[0, 0, 0], last].map((ends) => ends.map((end, axis) => (axis === wall >> 1 ? place : end)))
    return this.between(low, high)
  }

  /** Whether a wall is square to its axis, so that one component is the normal one. */
  isFlat(wall: number): boolean {
    const { min, max } = this.mesh.bounds
    const axis = wall >> 1
    const places = this.onWall(wall).map((node) => this.position(node)[axis])
    return places.every((place) => Math.abs(place - places[0]) <= 1e-9 * (max[axis] - min[axis]))
  }

  /** In 3D, the walls on the far side are hidden. */
  faces(wall: number, { toward }: Projection): boolean {
    return this.mesh.dim === 2 || (wall % 2 ? 1 : -1) * toward[wall >> 1] > 0
  }

  /** Interior nodes count as in sight, so that what is fixed there shows through the walls. */
  inSight(node: number, projection: Projection): boolean {
    const walls = this.wallsAt(node)
    return walls.length === 0 || walls.some((wall) => this.faces(wall, projection))
  }

  /** Those that a click can reach: all in 2D, and those of the near walls in 3D. */
  reachable(projection: Projection): number[] {
    if (this.mesh.dim === 2) return Array.from({ length: this.count }, (_, node) => node)
    return WALLS.flatMap((_, wall) => (this.faces(wall, projection) ? this.onWall(wall) : []))
  }
}
