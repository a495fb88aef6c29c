// What a painter draws: triangles, lines, dots and fog, in scene coordinates. It knows nothing of layers.
import type { Point3 } from '../frame'

export type Paint =
  | { colour: string }
  /** Red, green and blue of each vertex. */
  | { shades: Uint8Array }
  /** Each vertex's place on the colour map. It is interpolated first, so that every colour is one on the bar. */
  | { map: readonly string[]; fractions: Float32Array }

interface Shape {
  /** x, y, z of each vertex. */
  positions: Float32Array
  /** Three vertices a triangle, two a line, one a dot. */
  indices: Uint32Array
  paint: Paint
  /** How far it is moved toward the viewer, so that it shows on what it lies in. */
  lift: number
}

export interface Triangles extends Shape {
  kind: 'triangles'
  /** For the probe: what each vertex shows. */
  field?: { label: string; values: ArrayLike<number> }
}

export interface Strokes extends Shape {
  kind: 'lines' | 'dots'
  /** In pixels. */
  width: number
}

/** A box of evenly spaced values. Fog is the denser, the higher up the colour map it is. */
export interface Fog {
  kind: 'fog'
  min: Point3
  max: Point3
  counts: Point3
  map: readonly string[]
  /** From 0 to 1. */
  fractions: Float32Array
  /** What a scene unit of the densest fog absorbs, as an optical depth. */
  density: number
}

export type Part = Triangles | Strokes | Fog

export const LIFTS = { dot: 0.001, mesh: 0.002, lineRim: 0.003, line: 0.006, rim: 0.02, arrow: 0.022 }
export const RIM_COLOUR = '#ffffff'

/** Of the densest fog's. */
export const fogShare = (fraction: number): number => fraction * fraction
