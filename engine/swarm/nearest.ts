import type { Grid } from '../fem/grid'

const PARTICLES_PER_BUCKET = 2

/** Finds the particle nearest to a point, across periodic walls too, by buckets of equal size in space. */
export class NearestSearch {
  private readonly dim: number
  /** These five have three directions, also in 2D. */
  private readonly low = new Float64Array(3)
  private readonly high = new Float64Array(3)
  private readonly counts = Int32Array.of(1, 1, 1)
  private readonly point = new Float64Array(3)
  private readonly home = new Int32Array(3)
  private readonly side: number
  /** The particles, and their positions, bucket after bucket. */
  private readonly starts: Int32Array
  private readonly particles: Int32Array
  private readonly sorted: Float64Array
  /** Shifts by one period or none in each direction, not all none. */
  private readonly images: readonly (readonly number[])[]
  private best = -1
  private bestSquare = Infinity

  /** @param coords of at least one particle */
  constructor(grid: Grid, coords: Float64Array) {
    const { dim } = grid
    const { low, high, counts, point } = this
    const count = coords.length / dim
    for (let axis = 0; axis < dim; axis++) {
      let [least, most] = [Infinity, -Infinity]
      for (let at = axis; at < coords.length; at += dim) {
        if (coords[at] < least) least = coords[at]
        if (coords[at] > most) most = coords[at]
      }
      low[axis] = least
      high[axis] = most
    }
    this.dim = dim
    this.side = bucketSide(
      [...high].map((end, axis) => end - low[axis]),
      count / PARTICLES_PER_BUCKET,
    )
    for (let axis = 0; axis < dim; axis++) counts[axis] = Math.floor((high[axis] - low[axis]) / this.side) + 1

    const starts = new Int32Array(counts[0] * counts[1] * counts[2] + 1)
    const buckets = new Int32Array(count)
    for (let particle = 0; particle < count; particle++) {
      for (let axis = 0; axis < dim; axis++) point[axis] = coords[particle * dim + axis]
      starts[(buckets[particle] = this.findHome())]++
    }
    for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1]
    this.particles = new Int32Array(count)
    this.sorted = new Float64Array(coords.length)
    for (let particle = count - 1; particle >= 0; particle--) {
      const place = --starts[buckets[particle]]
      this.particles[place] = particle
      for (let axis = 0; axis < dim; axis++) this.sorted[place * dim + axis] = coords[particle * dim + axis]
    }
    this.starts = starts
    this.images = periodicShifts(grid)
  }

  /** For the point that starts at `at` in `coords`. */
  find(coords: Float64Array, at: number): number {
    const { dim, point, images } = this
    this.bestSquare = Infinity
    for (let axis = 0; axis < dim; axis++) point[axis] = coords[at + axis]
    this.search()
    for (let image = 0; image < images.length; image++) {
      let outside = 0
      for (let axis = 0; axis < dim; axis++) {
        point[axis] = coords[at + axis] + images[image][axis]
        outside = Math.max(outside, this.low[axis] - point[axis], point[axis] - this.high[axis])
      }
      if (outside * outside < this.bestSquare) this.search()
    }
    return this.particles[this.best]
  }

  private findHome(): number {
    const { home, counts, point, low, side } = this
    for (let axis = 0; axis < this.dim; axis++)
      home[axis] = Math.max(0, Math.min((point[axis] - low[axis]) / side, counts[axis] - 1))
    return home[0] + counts[0] * (home[1] + counts[1] * home[2])
  }

  /** Looks in ever wider shells of buckets, until no bucket further out can hold a nearer particle. */
  private search(): void {
    const { home, counts, point, low, side } = this
    this.findHome()
    for (let shell = 0; ; shell++) {
      const first = Math.max(home[0] - shell, 0)
      const last = Math.min(home[0] + shell, counts[0] - 1)
      for (let k = Math.max(home[2] - shell, 0); k <= Math.min(home[2] + shell, counts[2] - 1); k++) {
        for (let j = Math.max(home[1] - shell, 0); j <= Math.min(home[1] + shell, counts[1] - 1); j++) {
          const row = counts[0] * (j + counts[1] * k)
          if (Math.abs(j - home[1]) === shell || Math.abs(k - home[2]) === shell) this.scan(row + first, row + last)
          else {
            if (first === home[0] - shell) this.scan(row + first, row + first)
            if (last === home[0] + shell) this.scan(row + last, row + last)
          }
        }
      }
      let gap = Infinity
      for (let axis = 0; axis < this.dim; axis++) {
        const position = point[axis] - low[axis]
        if (home[axis] - shell > 0) gap = Math.min(gap, position - (home[axis] - shell) * side)
        if (home[axis] + shell < counts[axis] - 1) gap = Math.min(gap, (home[axis] + shell + 1) * side - position)
      }
      if (!(gap * gap < this.bestSquare)) return
    }
  }

  private scan(firstBucket: number, lastBucket: number): void {
    const { dim, sorted, point } = this
    for (let place = this.starts[firstBucket], end = this.starts[lastBucket + 1]; place < end; place++) {
      const x = sorted[place * dim] - point[0]
      const y = sorted[place * dim + 1] - point[1]
      const z = dim === 3 ? sorted[place * dim + 2] - point[2] : 0
      const square = x * x + y * y + z * z
      if (square >= this.bestSquare) continue
      this.bestSquare = square
      this.best = place
    }
  }
}

/** The side of the cubes of which about `buckets` cover a box, also one that is flat or a line. */
function bucketSide(extents: readonly number[], buckets: number): number {
  const [a, b, c] = [...extents].sort((x, y) => y - x)
  return Math.max(a / buckets, Math.sqrt((a * b) / buckets), Math.cbrt((a * b * c) / buckets)) || 1
}

function periodicShifts(grid: Grid): number[][] {
  let shifts = [grid.cellRes.map(() => 0)]
  for (let axis = 0; axis < grid.dim; axis++) {
    if (!grid.periodic[axis]) continue
    const period = grid.period(axis)
    shifts = [0, -1, 1].flatMap((turns) => shifts.map((shift) => shift.map((x, i) => x + turns * period[i])))
  }
  return shifts.slice(1)
}
