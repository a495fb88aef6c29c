// What functions need to know of meshes, and no more.
import { refuseUnknownWrites } from '../support/names'

/** A batch of points at which a function is evaluated. */
export interface Points {
  readonly dim: number
  readonly count: number
  /** Point after point. */
  readonly coords: Float64Array
  /** Outward unit normals, where the points lie on boundary faces. */
  readonly normals?: Float64Array
}

/** Stored values that a function reads. */
export interface Field {
  /** Names it in messages. */
  readonly label: string
  readonly dim: number
  readonly components: number
  /** The grid that it belongs to. */
  readonly grid: object
  /** Writes the components, or their gradients, point after point. */
  sample(points: Points, gradient: boolean, out: Float64Array): void
}

/** Points that belong to a mesh, such as an index set. */
export abstract class PointSet {
  /** How many there are. */
  abstract get size(): number
  /** @internal */
  abstract points(): Points
}
refuseUnknownWrites(PointSet)
