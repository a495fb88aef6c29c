// From the model's coordinates to a figure's pixels. Parallel, with y up, and one scale on every axis.
import type { Bounds, FigureFrame, Lattice, Point3 } from './frame'
import { pointCount, spanned } from './lattice'
import type { View } from './settings'

export type Pixel = [x: number, y: number]

export const HOME: View = { zoom: 1, pan: [0, 0], azimuth: 0.6, elevation: 0.42 }

/** Room for ticks and their labels, in pixels. */
const MARGIN = { left: 66, right: 18, top: 10, bottom: 44 }
const MARGIN_3D: Pixel = [60, 32]
const SMALLEST_PLOT = 24

/** The scene lies within 1 of its origin, and what is lifted toward the viewer within this. */
export const DEPTH = 2

export const dot = (a: Point3, b: Point3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]

/**
 * Scene coordinates put the domain's centre at the origin and make its longest side 1. They fit the GPU's single
 * precision wherever the domain lies, and whatever its units.
 */
export class SceneSpace {
  readonly centre: Point3
  /** The longest side, in the model's units. */
  readonly unit: number
  /** The domain's sides, in scene units. */
  readonly extent: Point3

  constructor({ min, max }: Bounds) {
    this.centre = min.map((low, axis) => (low + max[axis]) / 2) as Point3
    this.unit = Math.max(...min.map((low, axis) => max[axis] - low))
    this.extent = min.map((low, axis) => (max[axis] - low) / this.unit) as Point3
  }

  /** Of the point at `index` in a packed array. */
  point(points: ArrayLike<number>, index: number): Point3 {
    return this.centre.map((middle, axis) => (points[3 * index + axis] - middle) / this.unit) as Point3
  }

  /** Of all the points in a packed array. */
  points(points: Float64Array): Float32Array {
    const { centre, unit } = this
    const result = new Float32Array(points.length)
    for (let at = 0; at < points.length; at += 3) {
      for (let axis = 0; axis < 3; axis++) result[at + axis] = (points[at + axis] - centre[axis]) / unit
    }
    return result
  }

  /** A regular lattice is placed axis by axis, which spares a copy of its points in double precision. */
  pointsOf(lattice: Lattice): Float32Array {
    if (lattice.points) return this.points(lattice.points)
    const axes = lattice.axes.map((line, axis) => line.map((x) => (x - this.centre[axis]) / this.unit))
    return spanned(axes, new Float32Array(3 * pointCount(lattice)))
  }

  inModel(point: Point3): Point3 {
    return point.map((part, axis) => this.centre[axis] + part * this.unit) as Point3
  }
}

export class Projection {
  readonly space: SceneSpace
  /** The directions of the screen in the scene; `toward` points at the viewer. */
  readonly right: Point3
  readonly up: Point3
  readonly toward: Point3
  /** The height of the drawing, axes included. */
  readonly height: number
  /** The part of the drawing that shows the scene. */
  readonly plot: { left: number; top: number; width: number; height: number }
  /** Pixels to a scene unit, before zooming and after. */
  readonly homeScale: number
  readonly scale: number

  /** The drawing is centred in the width given, and starts `top` pixels down. */
  constructor(
    readonly frame: Pick<FigureFrame, 'dim' | 'bounds'>,
    readonly view: View,
    [width, height]: Pixel,
    top = 0,
  ) {
    this.space = new SceneSpace(frame.bounds)
    const [azimuth, elevation] = frame.dim === 3 ? [view.azimuth, view.elevation] : [0, 0]
    const [sinA, cosA, sinE, cosE] = [Math.sin(azimuth), Math.cos(azimuth), Math.sin(elevation), Math.cos(elevation)]
    this.right = [cosA, 0, -sinA]
    this.up = [-sinA * sinE, cosE, -cosA * sinE]
    this.toward = [sinA * cosE, sinE, cosA * cosE]

    const [x, y, z] = this.space.extent
    const fit = (pixels: number, extent: number): number => Math.max(pixels, SMALLEST_PLOT) / extent
    if (frame.dim === 2) {
      const [sides, ends] = [MARGIN.left + MARGIN.right, MARGIN.top + MARGIN.bottom]
      this.homeScale = Math.min(fit(width - sides, x), fit(height - ends, y))
      const pixels = (extent: number): number => Math.max(Math.round(extent * this.homeScale), SMALLEST_PLOT)
      const left = Math.max(MARGIN.left, Math.floor((width - pixels(x)) / 2))
      this.plot = { left, top: top + MARGIN.top, width: pixels(x), height: pixels(y) }
      this.height = this.plot.height + ends
    } else {
      // Fitted to the widest that a turn about y can make the box, so that it keeps its size while it turns.
      const girth = Math.hypot(x, z)
      const stature = y * cosE + girth * Math.abs(sinE)
      this.homeScale = Math.min(fit(width - 2 * MARGIN_3D[0], girth), fit(height - 2 * MARGIN_3D[1], stature))
      const tallest = fit(width - 2 * MARGIN_3D[0], girth) * Math.hypot(girth, y) + 2 * MARGIN_3D[1]
      this.height = Math.max(Math.floor(Math.min(height, tallest)), SMALLEST_PLOT)
      this.plot = { left: 0, top, width: Math.max(Math.floor(width), SMALLEST_PLOT), height: this.height }
    }
    this.scale = this.homeScale * view.zoom
  }

  /** Where a point of the scene lies in the drawing. */
  toPixel(point: Point3): Pixel {
    const { left, top, width, height } = this.plot
    return [
      left + width / 2 + (dot(point, this.right) - this.view.pan[0]) * this.scale,
      top + height / 2 - (dot(point, this.up) - this.view.pan[1]) * this.scale,
    ]
  }

  /** The point of the scene under a pixel, as deep as the domain's centre unless `toward` says otherwise. */
  fromPixel([x, y]: Pixel, toward = 0): Point3 {
    const { plot, view, scale } = this
    const [dx, dy] = [x - plot.left - plot.width / 2, y - plot.top - plot.height / 2]
    return this.fromScreen(view.pan[0] + dx / scale, view.pan[1] - dy / scale, toward)
  }

  /** The point of the scene at these distances along the screen's directions. */
  fromScreen(right: number, up: number, toward: number): Point3 {
    return this.right.map((part, axis) => right * part + up * this.up[axis] + toward * this.toward[axis]) as Point3
  }
}
