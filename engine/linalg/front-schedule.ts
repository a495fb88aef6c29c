// Where the fronts lie in memory, and in which order threads can take them.
//
// The lower part of the tree falls into subtrees, each for one thread. The large fronts above are taken a level at a
// time, and cut into pieces. Every tile is computed by the same operations either way.
import { FreeList } from '../compute/free-list'
import { frontFlops, panelBytes, updateBytes } from './dissection'
import { FRONT, type Fronts } from './fronts'
import { padded } from './lattice'

/** The arithmetic that moving one entry of an update is worth. */
const FLOPS_PER_ENTRY = 20
/** Less than this is not worth handing to another thread. */
const LEAST_FLOPS = 5e5
/** Strips of a large front whose diagonal block one thread factors, while the others wait. */
const PANEL_STRIPS = 32

export interface Schedule {
  /** Pairs of a first front and an end. */
  readonly subtrees: number[]
  /** The fronts above those, lowest level first. */
  readonly levels: number[][]
  /** The jobs that factor them, in order. Each lists its pieces, as `factorPieces` takes them. */
  readonly jobs: number[][]
  readonly flops: number
  /** Bytes: of the factor, of a solve's work, of each thread's updates, and of the shared ones. */
  readonly panels: number
  readonly vectors: number
  readonly stack: number
  readonly pool: number
}

/** Also fills in the fronts' offsets. `halves` is 2 for an unsymmetric matrix. */
export function schedule({ table, count }: Fronts, halves: number, threads: number): Schedule {
  const field = (front: number, name: keyof typeof FRONT): number => table[FRONT.length * front + FRONT[name]]
  const updateOf = (front: number): number => halves * updateBytes(field(front, 'borders'))
  const { costs, starts, panels, vectors } = measure(table, count, halves)
  const flops = costs[count - 1] ?? 0

  const roots: number[] = []
  const levels: number[][] = []
  const largest = threads === 1 ? Infinity : Math.max(flops / (6 * threads), LEAST_FLOPS)
  for (let level = count > 0 ? [count - 1] : []; level.length > 0;) {
    const isLarge = (front: number): boolean => costs[front] > largest && field(front, 'left') >= 0
    roots.push(...level.filter((front) => !isLarge(front)))
    const large = level.filter(isLarge)
    if (large.length > 0) levels.unshift(large)
    level = large.flatMap((front) => [field(front, 'left'), field(front, 'right')])
  }
  roots.sort((a, b) => a - b)

  const pool = new FreeList()
  const place = (front: number): void => {
    table[FRONT.length * front + FRONT.update] = pool.take(updateOf(front))
    table[FRONT.length * front + FRONT.pooled] = 1
  }
  const stack = Math.max(0, ...roots.map((root) => stackUpdates(table, starts[root], root, halves)))
  roots.forEach(place)
  for (const level of levels) {
    level.forEach(place)
    for (const child of level.flatMap((front) => [field(front, 'left'), field(front, 'right')])) {
      pool.giveBack(field(child, 'update') >>> 0, updateOf(child))
    }
  }

  const jobs = levels.flatMap((level) =>
    jobsOf(
      level.map((front) => ({
        front,
        pivots: padded(field(front, 'pivots')) / 4,
        borders: padded(field(front, 'borders')) / 4,
      })),
    ),
  )
  const subtrees = roots.flatMap((root) => [starts[root], root + 1])
  return { subtrees, levels, jobs, flops, panels, vectors, stack, pool: pool.peak }
}

/** Places panels and vectors. Gives the cost and the first front of each subtree. */
function measure(
  table: Int32Array,
  count: number,
  halves: number,
): { costs: Float64Array; starts: Int32Array; panels: number; vectors: number } {
  const costs = new Float64Array(count)
  const starts = new Int32Array(count)
  let panels = 0
  let vectors = 0
  for (let front = 0, at = 0; front < count; front++, at += FRONT.length) {
    const pivots = table[at + FRONT.pivots]
    const borders = table[at + FRONT.borders]
    const left = table[at + FRONT.left]
    table[at + FRONT.panel] = panels
    table[at + FRONT.vector] = vectors
    panels += halves * panelBytes(pivots, borders)
    vectors += 8 * (padded(pivots) + padded(borders))
    costs[front] = halves * (frontFlops(pivots, borders) + (FLOPS_PER_ENTRY * (pivots + borders) ** 2) / 2)
    if (left >= 0) costs[front] += costs[left] + costs[table[at + FRONT.right]]
    starts[front] = left < 0 ? front : starts[left]
  }
  return { costs, starts, panels, vectors }
}

/**
 * Updates live on two stacks, by the parity of their depth, so a parent's is built while its children's are read.
 * Places those below the root, and returns the bytes of both stacks.
 */
function stackUpdates(table: Int32Array, first: number, root: number, halves: number): number {
  const sides = new Uint8Array(root + 1 - first)
  for (let front = root; front >= first; front--) {
    const left = table[FRONT.length * front + FRONT.left]
    if (left >= 0)
      sides[left - first] = sides[table[FRONT.length * front + FRONT.right] - first] = 1 - sides[front - first]
  }
  const tops = [0, 0]
  const peaks = [0, 0]
  for (let front = first, at = FRONT.length * first; front < root; front++, at += FRONT.length) {
    const side = sides[front - first]
    const left = table[at + FRONT.left]
    table[at + FRONT.update] = tops[side]
    tops[side] += halves * updateBytes(table[at + FRONT.borders])
    peaks[side] = Math.max(peaks[side], tops[side])
    if (left >= 0) tops[1 - side] = table[FRONT.length * left + FRONT.update] >>> 0
  }
  for (let front = first; front < root; front++)
    if (sides[front - first]) table[FRONT.length * front + FRONT.update] += peaks[0]
  return peaks[0] + peaks[1]
}

/** Assembly; then for each block of pivots its diagonal and the rows below; then the update. Sizes are in strips. */
function jobsOf(level: readonly { front: number; pivots: number; borders: number }[]): number[][] {
  const rowsOf = (front: number, first: number, end: number, from: number, to: number): number[] => {
    const height = Math.max(4, Math.min(Math.ceil((end - first) / 16), 16))
    const pieces: number[] = []
    for (let row = first; row < end; row += height) pieces.push(front, row, Math.min(row + height, end), from, to)
    return pieces
  }
  const jobs = [level.flatMap(({ front, pivots, borders }) => rowsOf(front, 0, pivots + borders, 0, 0))]
  for (let from = 0; level.some(({ pivots }) => pivots > from); from += PANEL_STRIPS) {
    const open = level.filter(({ pivots }) => pivots > from)
    const endOf = (pivots: number): number => Math.min(from + PANEL_STRIPS, pivots)
    jobs.push(
      open.flatMap(({ front, pivots }) => [front, from, endOf(pivots), from, endOf(pivots)]),
      open.flatMap(({ front, pivots, borders }) => rowsOf(front, endOf(pivots), pivots + borders, from, endOf(pivots))),
    )
  }
  jobs.push(
    level.flatMap(({ front, pivots, borders }) => rowsOf(front, pivots, pivots + borders, pivots, pivots + borders)),
  )
  return jobs.filter((pieces) => pieces.length > 0)
}
