import { withArena, type Arena } from '../compute/heap'
import { serial } from '../compute/kernels'
import { Lease } from '../compute/lease'
import { parallel } from '../compute/threads'
import type { Grid } from '../fem/grid'
import { CellPoints } from '../fem/point-batches'
import type { Rule } from '../fem/quadrature'
import { probesOf } from '../fem/voronoi'
import type { Points } from '../function/points'
import { during } from '../support/phases'

const PARTICLES_PER_BUCKET = 2

interface Buckets {
  readonly record: Int32Array
  readonly side: number
}

/** Finds the particle nearest to a point, across periodic walls too, by buckets of equal size in space. */
export class NearestSearch {
  private readonly buckets: Lease<Buckets>
  /** By their first cells. A system reads several coefficients at the same points. */
  private batches: { rule: Rule; found: Map<number, Int32Array> } | undefined

  /** @param coords of at least one particle */
  constructor(
    private readonly grid: Grid,
    coords: Float64Array,
  ) {
    this.buckets = new Lease((arena) =>
      withArena((work) => sortIntoBuckets(arena, work, grid, work.copyFloats(coords))),
    )
  }

  /** One particle for each of the points. */
  find(points: Points): Int32Array {
    if (!(points instanceof CellPoints)) return this.search(points.coords)
    if (!points.isBatch) return this.search(probesOf(points).coords)
    const { rule, cells } = points
    if (this.batches?.rule !== rule) this.batches = { rule, found: new Map() }
    const found = this.batches.found.get(cells[0]) ?? this.search(probesOf(points).coords)
    this.batches.found.set(cells[0], found)
    return found
  }

  end(): void {
    this.buckets.end()
  }

  private search(coords: Float64Array): Int32Array {
    const count = coords.length / this.grid.dim
    const search = ({ record, side }: Buckets): Int32Array =>
      withArena((arena) => {
        const found = arena.ints(count)
        parallel('findNearest', { count, piece: 512, scratch: 16 }, record, side, arena.copyFloats(coords), found)
        return found.slice()
      })
    return during('particles', () => this.buckets.use(search))
  }
}

function sortIntoBuckets(arena: Arena, work: Arena, grid: Grid, coords: Float64Array): Buckets {
  const { dim } = grid
  const count = coords.length / dim
  const job = { count, piece: 16384 }
  const bounds = work.floats(6 * Math.ceil(count / job.piece))
  parallel('boundPoints', job, bounds, job.piece, coords, dim)
  const [low, high] = [0, 3].map((at) => arena.copyFloats(bounds.subarray(at, at + 3)))
  for (let at = 0; at < bounds.length; at += 6) {
    for (let axis = 0; axis < dim; axis++) {
      low[axis] = Math.min(low[axis], bounds[at + axis])
      high[axis] = Math.max(high[axis], bounds[at + 3 + axis])
    }
  }
  const extents = [0, 1, 2].map((axis) => high[axis] - low[axis])
  const side = bucketSide(extents, count / PARTICLES_PER_BUCKET)
  const counts = arena.copyInts(extents.map((extent) => Math.floor(extent / side) + 1))
  const bucketCount = counts[0] * counts[1] * counts[2]
  const shifts = periodicShifts(grid)
  const record = arena.record({
    dim,
    low,
    high,
    counts,
    starts: arena.ints(bucketCount + 1),
    particles: arena.reserve(4 * count),
    sorted: arena.reserve(8 * coords.length),
    images: arena.copyFloats(shifts.flat()),
    imageCount: shifts.length,
  })
  const homes = work.reserve(4 * count)
  parallel('findHomes', job, record, side, coords, homes)
  serial('fillBuckets', record, bucketCount, coords, homes, count)
  return { record, side }
}

/** The side of the cubes of which about `buckets` cover a box, also one that is flat or a line. */
function bucketSide(extents: readonly number[], buckets: number): number {
  const [a, b, c] = [...extents].sort((x, y) => y - x)
  return Math.max(a / buckets, Math.sqrt((a * b) / buckets), Math.cbrt((a * b * c) / buckets)) || 1
}

/** By one period or none in each direction. The first is no shift at all. */
function periodicShifts(grid: Grid): number[][] {
  let shifts = [grid.cellRes.map(() => 0)]
  for (let axis = 0; axis < grid.dim; axis++) {
    if (!grid.periodic[axis]) continue
    const period = grid.period(axis)
    shifts = [0, -1, 1].flatMap((turns) => shifts.map((shift) => shift.map((x, i) => x + turns * period[i])))
  }
  return shifts
}
