// Follows a vector field by the classical Runge-Kutta method, and keeps lines apart as Jobard and Lefer (1997) do.
import type { Grid } from '../fem/grid'
import type { Fn } from '../function/fn'
import { interpolatorOf, type Interpolator } from './interpolator'

type Point = readonly number[]

const STEPS_PER_SPACING = 6
/** In longest sides. A line that spirals for ever ends here. */
const LONGEST = 12

function distance(a: Point, b: Point): number {
  let sum = 0
  for (let axis = 0; axis < a.length; axis++) sum += (a[axis] - b[axis]) ** 2
  return Math.sqrt(sum)
}

export class Tracer {
  private readonly read: Interpolator
  private readonly step: number
  private readonly mostSteps: number
  private readonly corner: Point
  /** The points of the lines so far, in boxes one spacing wide. */
  private readonly boxes = new Map<number, Point[]>()
  private readonly around: number[]
  private readonly place: Float64Array
  private readonly vector: Float64Array

  constructor(
    field: Fn,
    grid: Grid,
    readonly spacing: number,
  ) {
    const { min, max } = grid.bounds()
    const longest = Math.max(...max.map((high, axis) => high - min[axis]))
    this.read = interpolatorOf(field, grid)
    this.step = Math.min(spacing / STEPS_PER_SPACING, longest / 120)
    this.mostSteps = (LONGEST * longest) / this.step
    this.corner = min
    this.around = min.reduce(
      (keys, _, axis) => keys.flatMap((key) => [-1, 0, 1].map((i) => key + i * 512 ** axis)),
      [0],
    )
    this.place = new Float64Array(grid.dim)
    this.vector = new Float64Array(grid.dim)
  }

  covers(point: Point): boolean {
    this.place.set(point)
    return this.read(this.place, this.vector)
  }

  /** The whole line through a point, downstream. */
  through(seed: Point, stopsAt: (point: Point) => boolean = () => false): Point[] {
    const ahead = this.follow(seed, 1, stopsAt)
    return ahead.at(-1) === seed ? [seed, ...ahead] : [...this.follow(seed, -1, stopsAt).reverse(), seed, ...ahead]
  }

  /** As much of it as keeps clear of the earlier ones. Nothing, where that is only a stub. */
  apart(seed: Point): Point[] {
    if (this.crowded(seed, this.spacing)) return []
    const line = this.through(seed, (point) => this.crowded(point, 0.4 * this.spacing))
    if (line.length * this.step < 1.5 * this.spacing) return []
    for (const point of line) {
      const box = this.boxes.get(this.boxOf(point))
      if (box) box.push(point)
      else this.boxes.set(this.boxOf(point), [point])
    }
    return line
  }

  private follow(seed: Point, sense: 1 | -1, stopsAt: (point: Point) => boolean): Point[] {
    const line: Point[] = []
    for (let point = seed; line.length < this.mostSteps;) {
      const next = this.advance(point, sense * this.step)
      if (!next || stopsAt(next)) break
      line.push((point = next))
      if (line.length > 4 && distance(next, seed) < 0.75 * this.step) return [...line, seed]
    }
    return line
  }

  /** Nothing where the line leaves the mesh, or stalls. */
  private advance(from: Point, step: number): Point | undefined {
    const { place, vector } = this
    const next = [...from]
    place.set(from)
    for (const [weight, ahead] of [
      [1, 0.5],
      [2, 0.5],
      [2, 1],
      [1, 0],
    ]) {
      const speed = this.read(place, vector) ? Math.hypot(vector[0], vector[1], vector[2] ?? 0) : NaN
      if (!(speed > 0 && speed < Infinity)) return undefined
      for (let axis = 0; axis < from.length; axis++) {
        next[axis] += ((weight / 6) * step * vector[axis]) / speed
        place[axis] = from[axis] + (ahead * step * vector[axis]) / speed
      }
    }
    return distance(from, next) > 0.8 * Math.abs(step) ? next : undefined
  }

  private boxOf(point: Point): number {
    return point.reduce(
      (key, part, axis) => key + Math.floor((part - this.corner[axis]) / this.spacing) * 512 ** axis,
      0,
    )
  }

  private crowded(point: Point, room: number): boolean {
    const box = this.boxOf(point)
    return this.around.some((offset) => this.boxes.get(box + offset)?.some((other) => distance(point, other) < room))
  }
}
