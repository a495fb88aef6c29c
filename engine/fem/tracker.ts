// Follows moving points through a grid: around periodic directions, and up to the walls.
import { withArena, type Arena } from '../compute/heap'
import { parallel } from '../compute/threads'
import { addScaled } from '../linalg/vectors'
import { during } from '../support/phases'
import type { Grid } from './grid'
import { Interpolator } from './interpolator'
import { locatorOf } from './locator'
import { LocatedPoints } from './point-batches'

export interface Arrivals {
  /** Shifted by whole periods into the mesh. One beyond a wall has the cell by which it left, and its place on the wall. */
  readonly points: LocatedPoints
  /** For each point, one bit for each wall that it is beyond, in the order of `wallsOf`. */
  readonly beyond: Uint8Array
}

/** A Runge-Kutta step: each stage looks ahead by its reach along the stage before it. Both lists are times. */
interface Motion {
  readonly velocity: Float64Array
  readonly reaches: readonly number[]
  readonly weights: readonly number[]
}

/** Points that pass through the heap together: few enough to stay in cache. */
const BATCH = 32768
/** The bit that the kernel sets, beside those of the walls, where a walk from cell to cell did not end in one. */
const ASTRAY = 64

/**
 * With no motion, finds the points again after the nodes have moved.
 * @param spare arrays to write to, if they fit: fresh memory costs as much as the step does
 */
export function track(start: LocatedPoints, motion?: Motion, spare?: Arrivals): Arrivals {
  const { grid, dim, count } = start
  const room = spare?.points.count === count ? spare : undefined
  const points = new LocatedPoints(
    grid,
    room?.points.coords ?? new Float64Array(count * dim),
    room?.points.cells ?? new Int32Array(count),
    room?.points.locals ?? new Float64Array(count * dim),
  )
  const arrivals = { points, beyond: room?.beyond ?? new Uint8Array(count) }
  const move = (arena: Arena): void => {
    const most = Math.min(count, BATCH)
    const [coords, locals] = [0, 1].map(() => arena.unsetFloats(most * dim))
    const [cells, beyond] = [arena.ints(most), arena.bytes(most)]
    const journey = arena.record({
      terrain: terrainOf(arena, grid),
      velocity: motion && arena.copyFloats(motion.velocity),
      stages: motion?.weights.length,
      reaches: motion && arena.copyFloats(motion.reaches),
      weights: motion && arena.copyFloats(motion.weights),
      coords,
      cells,
      locals,
      beyond,
    })
    for (let first = 0; first < count; first += BATCH) {
      const size = Math.min(BATCH, count - first)
      coords.set(start.coords.subarray(first * dim, (first + size) * dim))
      locals.set(start.locals.subarray(first * dim, (first + size) * dim))
      cells.set(start.cells.subarray(first, first + size))
      parallel('followPoints', { count: size, piece: 1024, scratch: 512 }, journey)
      points.coords.set(coords.subarray(0, size * dim), first * dim)
      points.locals.set(locals.subarray(0, size * dim), first * dim)
      points.cells.set(cells.subarray(0, size), first)
      arrivals.beyond.set(beyond.subarray(0, size), first)
    }
    if (!grid.deformedCoords) return
    if (motion) retraceStrays(start, motion, arrivals)
    else searchForStrays(arrivals)
  }
  during('particles', () => withArena(move))
  return arrivals
}

function terrainOf(arena: Arena, grid: Grid): Int32Array {
  const { dim, order, nodeRes, cellRes, min, max, deformedCoords } = grid
  return arena.record({
    dim,
    order,
    rowBytes: 8 * dim * nodeRes[0],
    layerBytes: 8 * dim * nodeRes[0] * nodeRes[1],
    cellRes: arena.copyInts([...cellRes, 1]),
    periodic: arena.copyInts(grid.periodic.map(Number)),
    min: arena.copyFloats(min),
    cellsPerLength: arena.copyFloats(cellRes.map((cells, axis) => cells / (max[axis] - min[axis]))),
    periods: arena.copyFloats(cellRes.flatMap((_, axis) => grid.period(axis))),
    coords: deformedCoords && arena.copyFloats(deformedCoords),
  })
}

/** The kernel cannot search, so a point that strayed at any stage takes its step again, with a search at each. */
function retraceStrays(start: LocatedPoints, { velocity, reaches, weights }: Motion, arrivals: Arrivals): void {
  const { grid, dim } = start
  const strays: number[] = []
  for (let index = 0; index < start.count; index++) if (arrivals.beyond[index] & ASTRAY) strays.push(index)
  if (strays.length === 0) return
  const pick = (all: Float64Array): Float64Array =>
    new Float64Array(strays.length * dim).map((_, at) => all[strays[Math.floor(at / dim)] * dim + (at % dim)])
  const cells = Int32Array.from(strays, (index) => start.cells[index])
  const from = new LocatedPoints(grid, pick(start.coords), cells, pick(start.locals))
  const find = (coords: Float64Array): Arrivals => track(new LocatedPoints(grid, coords, cells, from.locals))

  const interpolator = new Interpolator(grid, velocity)
  const slopes = new Float64Array(from.coords.length)
  const ends = from.coords.slice()
  weights.forEach((weight, stage) => {
    const ahead = stage ? find(from.coords.map((x, at) => x + reaches[stage] * slopes[at])).points : from
    interpolator.atAll(ahead, slopes)
    addScaled(ends, weight, slopes)
  })
  const { points, beyond } = find(ends)
  strays.forEach((index, at) => {
    arrivals.points.coords.set(points.coords.subarray(at * dim, (at + 1) * dim), index * dim)
    arrivals.points.locals.set(points.locals.subarray(at * dim, (at + 1) * dim), index * dim)
    arrivals.points.cells[index] = points.cells[at]
    arrivals.beyond[index] = beyond[at]
  })
}

/** A wall can be in the way of a point that is inside, where the domain is not convex. */
function searchForStrays({ points: { grid, dim, coords, cells, locals }, beyond }: Arrivals): void {
  const local = new Float64Array(dim)
  for (let index = 0; index < beyond.length; index++) {
    if (!(beyond[index] & ASTRAY)) continue
    const found = locatorOf(grid)(coords.subarray(index * dim, (index + 1) * dim), local)
    beyond[index] = found < 0 ? beyond[index] & ~ASTRAY : 0
    if (found < 0) continue
    cells[index] = found
    locals.set(local, index * dim)
  }
}
