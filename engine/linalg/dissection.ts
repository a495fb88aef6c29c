// Geometric nested dissection: the box of cells is halved again and again, and each box becomes a front.
import { panelBytes, updateBytes } from './kernels'

/** The shape of a finite-element matrix on a structured grid. */
export interface CellLayout {
  readonly cellRes: readonly number[]
  readonly periodic: readonly boolean[]
  /** A cell has order + 1 nodes a direction. */
  readonly order: number
  readonly components: number
}

/** Smaller leaves save arithmetic, and lose more than that to padding and bookkeeping. */
const LEAF_UNKNOWNS = 32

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

/** A box of the dissection: a leaf with its cells, or the parent of two earlier boxes. */
export interface Box {
  readonly depth: number
  readonly cells: readonly number[]
  readonly children: readonly number[]
}

/** Children come before their parents. Cells are numbered x fastest. */
export function dissect(layout: CellLayout): Box[] {
  const boxes: Box[] = []
  const [nx, ny] = layout.cellRes

  function visit(start: readonly number[], size: readonly number[], depth: number): number {
    const axis = cutAxis(layout, size)
    if (axis < 0) {
      const cells: number[] = []
      for (let k = start[2]; k < start[2] + (size[2] ?? 1); k++) {
        for (let j = start[1]; j < start[1] + size[1]; j++) {
          for (let i = start[0]; i < start[0] + size[0]; i++) cells.push(i + nx * (j + ny * k))
        }
      }
      return boxes.push({ depth, cells, children: [] }) - 1
    }
    const half = Math.floor(size[axis] / 2)
    const children = [
      visit(start, replaced(size, axis, half), depth + 1),
      visit(replaced(start, axis, start[axis] + half), replaced(size, axis, size[axis] - half), depth + 1),
    ]
    return boxes.push({ depth, cells: [], children }) - 1
  }

  visit([0, 0, 0], layout.cellRes, 0)
  return boxes
}

function replaced(values: readonly number[], index: number, value: number): number[] {
  const copy = [...values]
  copy[index] = value
  return copy
}

interface Cost {
  /** Unknowns eliminated in the box and below it. */
  inner: number
  update: number
  factor: number
  /** Peak bytes on the stack that holds this box's update, and on the one that holds its children's. */
  stacks: [number, number]
}

/** Bytes that the factorisation needs if no unknown is fixed. Counts each shape of box once, so it is instant. */
export function estimateFactorBytes(layout: CellLayout): number {
  const known = new Map<string, Cost>()

  /** @param open for each direction, how many of the box's two sides border on other cells */
  function cost(size: readonly number[], open: readonly number[]): Cost {
    const key = `${size}/${open}`
    const found = known.get(key)
    if (found) return found
    const nodes = size.map((n, axis) => layout.order * n + (isRing(layout, size, axis) ? 0 : 1))
    const inner = layout.components * product(nodes.map((n, axis) => n - open[axis]))
    const borders = layout.components * product(nodes) - inner
    const update = updateBytes(borders)
    const result: Cost = { inner, update, factor: 8 * borders, stacks: [update, 0] }
    let pivots = inner
    const axis = cutAxis(layout, size)
    if (axis >= 0) {
      const half = Math.floor(size[axis] / 2)
      const sides = isRing(layout, size, axis) ? 2 : open[axis]
      const a = cost(replaced(size, axis, half), replaced(open, axis, sides === 2 ? 2 : 1))
      const b = cost(replaced(size, axis, size[axis] - half), replaced(open, axis, sides === 0 ? 1 : 2))
      pivots -= a.inner + b.inner
      result.factor += a.factor + b.factor
      result.stacks = [Math.max(update, a.stacks[1], b.stacks[1]), Math.max(a.stacks[0], a.update + b.stacks[0])]
    }
    result.factor += panelBytes(pivots, borders)
    known.set(key, result)
    return result
  }

  const { inner, factor, stacks } = cost(layout.cellRes, [0, 0, 0])
  return 8 * inner + factor + stacks[0] + stacks[1]
}
