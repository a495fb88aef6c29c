// Geometric nested dissection: the box of cells is halved again and again, and each box becomes a front.
import { padded, type CellLayout } from './lattice'

/** Smaller leaves save arithmetic, and lose more than that to padding and bookkeeping. */
const LEAF_UNKNOWNS = 32

/** The updates of two levels of the tree are alive at once: about this many times the largest. */
const UPDATES_ALIVE = 8

const product = (factors: readonly number[]): number => factors.reduce((a, b) => a * b, 1)

/** A periodic direction that is not cut yet. Its first cut opens the seam as well. */
function isRing(layout: CellLayout, size: readonly number[], axis: number): boolean {
  return layout.periodic[axis] && size[axis] === layout.cellRes[axis]
}

/** The direction whose cut leaves the smallest separator, or -1 for a leaf. */
function cutAxis(layout: CellLayout, size: readonly number[]): number {
  const cells = product(size)
  if (cells === 1 || cells * layout.order ** size.length * layout.components <= LEAF_UNKNOWNS) return -1
  const lengths = size.map((n, axis) => (n === 1 ? 0 : isRing(layout, size, axis) ? n / 2 : n))
  return lengths.lastIndexOf(Math.max(...lengths))
}

/** Rows are stored in strips of four; see kernels/fronts/layout.ts. */
export function updateBytes(borders: number): number {
  return 4 * padded(borders) * (padded(borders) + 4)
}

export function panelBytes(pivots: number, borders: number): number {
  return updateBytes(pivots) + 8 * padded(pivots) * padded(borders)
}

export function frontFlops(pivots: number, borders: number): number {
  return pivots * (pivots ** 2 / 3 + borders * (pivots + borders))
}

/** A box, and how it is cut. Boxes of one shape share one of these, so a tree of any size is made at once. */
export interface Box {
  readonly size: readonly number[]
  /** The direction of the cut and the two halves, unless it is a leaf. */
  readonly cut?: { readonly axis: number; readonly low: Box; readonly high: Box }
  /** The unknowns on its surface, which bound its border. */
  readonly surface: number
  /** These count the box and all below it, for a lattice with no unknown held. */
  readonly boxes: number
  readonly surfaces: number
  readonly pivots: number
  readonly borders: number
  readonly panelBytes: number
  readonly flops: number
  /** The largest update, of this box or one below. */
  readonly updateBytes: number
}

export function dissect(layout: CellLayout): Box {
  const known = new Map<string, Box>()

  /** @param open for each direction, how many of the box's two sides border on other cells */
  function boxOf(size: readonly number[], open: readonly number[]): Box {
    const key = `${size}/${open}`
    const found = known.get(key)
    if (found) return found
    const axis = cutAxis(layout, size)
    const halves: Box[] = []
    if (axis >= 0) {
      const half = Math.floor(size[axis] / 2)
      const sides = isRing(layout, size, axis) ? 2 : open[axis]
      halves.push(
        boxOf(replaced(size, axis, half), replaced(open, axis, sides === 2 ? 2 : 1)),
        boxOf(replaced(size, axis, size[axis] - half), replaced(open, axis, sides === 0 ? 1 : 2)),
      )
    }
    const below = (key: Exclude<keyof Box, 'size' | 'cut'>): number => halves.reduce((sum, half) => sum + half[key], 0)
    const nodes = size.map((n, axis) => layout.order * n + (isRing(layout, size, axis) ? 0 : 1))
    const pivots = layout.components * product(nodes.map((n, axis) => n - open[axis]))
    const borders = layout.components * product(nodes) - pivots
    const within = (margin: number): number => product(size.map((n) => layout.order * n + margin))
    const surface = layout.components * (within(1) - within(-1))
    const box: Box = {
      size,
      cut: axis < 0 ? undefined : { axis, low: halves[0], high: halves[1] },
      surface,
      boxes: 1 + below('boxes'),
      surfaces: surface + below('surfaces'),
      pivots,
      borders: borders + below('borders'),
      panelBytes: panelBytes(pivots - below('pivots'), borders) + below('panelBytes'),
      flops: frontFlops(pivots - below('pivots'), borders) + below('flops'),
      updateBytes: Math.max(updateBytes(borders), ...halves.map((half) => half.updateBytes)),
    }
    known.set(key, box)
    return box
  }

  return boxOf(layout.cellRes, [0, 0, 0])
}

function replaced(values: readonly number[], index: number, value: number): number[] {
  const copy = [...values]
  copy[index] = value
  return copy
}

/** What the factorisation takes at its peak, if no unknown is held. */
export function estimateFactor(layout: CellLayout): { bytes: number; flops: number } {
  const root = dissect(layout)
  const cellUnknowns = product(layout.cellRes) * layout.components * (layout.order + 1) ** layout.cellRes.length
  const plan = 52 * root.boxes + 4 * root.surfaces + 8 * root.borders + 16 * root.pivots + 2 * cellUnknowns
  return { bytes: root.panelBytes + plan + UPDATES_ALIVE * root.updateBytes, flops: root.flops }
}
