// A figure as plain data: what a run reports and what every viewer draws.

/** Positions always have three coordinates; in 2D, z is zero. */
export type Point3 = [x: number, y: number, z: number]

/** A scalar painted on quadrilaterals: the domain in 2D, its outer walls in 3D. */
export interface SurfaceLayer {
  kind: 'surface'
  /** What the values are: a variable's name, or empty. */
  label: string
  /** x, y, z of each point, in the model's units. */
  points: Float64Array
  /** Four point indices a quad, anticlockwise as seen from +z in 2D and from outside in 3D. */
  quads: Uint32Array
  /** One value a point. May hold NaN and infinities. */
  values: Float64Array
  /** The values at the two ends of the colour map. Finite; equal where the field is constant. */
  range: [low: number, high: number]
  /** A key of `colourMaps`. */
  colours: string
  colourBar: boolean
}

export interface ArrowsLayer {
  kind: 'arrows'
  label: string
  /** x, y, z of each arrow's middle. */
  points: Float64Array
  /** Three finite components an arrow, in the field's units. */
  vectors: Float64Array
  /** The largest magnitude among `vectors`; zero where nothing moves. */
  largest: number
  /** The length to draw for `largest`, in the model's units. */
  length: number
}

export type Layer = SurfaceLayer | ArrowsLayer

/** One figure's values at one `show()`. */
export interface FigureFrame {
  /** The same for every frame of one figure within a run. */
  figure: number
  title: string
  /** Width and height in CSS pixels. */
  size: [width: number, height: number]
  dim: 2 | 3
  bounds: { min: Point3; max: Point3 }
  layers: Layer[]
}
