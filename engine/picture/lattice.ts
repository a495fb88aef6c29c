// Walking and refining lattices.
import type { Bounds, Lattice, Point3, Samples } from './frame'

export function countsOf({ axes }: Lattice): Point3 {
  return [axes[0].length, axes[1].length, axes[2].length]
}

export function pointCount(lattice: Lattice): number {
  return countsOf(lattice).reduce((product, count) => product * count)
}

/** A sheet's points along its two directions. Point (i, j) has the number i + j * columns, whichever they are. */
export function sheetCounts(lattice: Lattice): [columns: number, rows: number] {
  const [columns = 1, rows = 1] = countsOf(lattice).filter((count) => count > 1)
  return [columns, rows]
}

/** Whether the step from this point to the next crosses from one cell to another, and so has no width. */
export function isSeam({ ownPoints }: Lattice, index: number): boolean {
  return ownPoints > 0 && (index + 1) % ownPoints === 0
}

/** x, y, z of each point. */
export function pointsOf(lattice: Lattice): Float64Array {
  return lattice.points ?? spanned(lattice.axes, new Float64Array(3 * pointCount(lattice)))
}

/** Fills `points` with every combination of the axes' coordinates. */
export function spanned<Points extends Float32Array | Float64Array>(
  [xs, ys, zs]: readonly Float64Array[],
  points: Points,
): Points {
  for (let k = 0, at = 0; k < zs.length; k++) {
    for (let j = 0; j < ys.length; j++) {
      for (let i = 0; i < xs.length; i++) {
        points[at++] = xs[i]
        points[at++] = ys[j]
        points[at++] = zs[k]
      }
    }
  }
  return points
}

/** The least and the greatest distance of the box's corners along a direction. */
export function reachAlong({ min, max }: Bounds, direction: Point3): [low: number, high: number] {
  const reach = (pick: (a: number, b: number) => number): number =>
    direction.reduce((sum, part, axis) => sum + pick(part * min[axis], part * max[axis]), 0)
  return [reach(Math.min), reach(Math.max)]
}

/** The sheet of a 2D lattice, or the six walls of a block. */
export function sheetsOf({ lattice, values }: Samples): Samples[] {
  const counts = countsOf(lattice)
  if (counts[2] === 1) return [{ lattice, values }]
  return [0, 1, 2].flatMap((axis) =>
    [0, counts[axis] - 1].map((index) => resampled({ lattice, values }, axis, [index])),
  )
}

/** Cuts each cell into `cuts` parts a direction, with values that vary linearly along each. */
export function refined(samples: Samples, cuts: number): Samples {
  if (cuts <= 1) return samples
  const { lattice } = samples
  let result = samples
  for (const [axis, count] of countsOf(lattice).entries()) {
    const places: number[] = []
    for (let index = 0; index < count; index++) {
      const parts = index === count - 1 || isSeam(lattice, index) ? 1 : cuts
      for (let part = 0; part < parts; part++) places.push(index + part / cuts)
    }
    result = resampled(result, axis, places)
  }
  const ownPoints = lattice.ownPoints && (lattice.ownPoints - 1) * cuts + 1
  return { lattice: { ...result.lattice, ownPoints }, values: result.values }
}

/** At the given places along one direction, which count in points and may lie between them. */
export function resampled({ lattice, values }: Samples, axis: number, places: readonly number[]): Samples {
  const counts = countsOf(lattice)
  const before = counts.slice(0, axis).reduce((product, count) => product * count, 1)
  const along = (data: Float64Array, stride: number): Float64Array => {
    const result = new Float64Array((data.length / counts[axis]) * places.length)
    for (let first = 0, at = 0; first < data.length; first += stride * counts[axis]) {
      for (const place of places) {
        const share = place % 1
        const from = first + Math.floor(place) * stride
        // A point of the old lattice keeps its value, even beside a NaN.
        for (let i = from; i < from + stride; i++) {
          result[at++] = share === 0 ? data[i] : data[i] + share * (data[i + stride] - data[i])
        }
      }
    }
    return result
  }
  const axes = lattice.axes.map((line, index) => (index === axis ? along(line, 1) : line)) as Lattice['axes']
  return {
    lattice: { ...lattice, axes, points: lattice.points && along(lattice.points, 3 * before) },
    values: along(values, (before * values.length) / pointCount(lattice)),
  }
}
