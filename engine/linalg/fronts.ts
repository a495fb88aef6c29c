// The symbolic factorisation: which equations each front eliminates, and which it passes on.
import { dissect, type Box, type CellLayout } from './dissection'

/** Which equations each cell couples. */
export interface Connectivity extends CellLayout {
  readonly equationCount: number
  /** Writes the equation of each of the cell's unknowns, or -1 for one that is fixed. */
  cellEquations(cell: number, equations: Int32Array): void
}

export interface Front {
  readonly box: Box
  /** The front eliminates `pivots` ranks, from `first` on. */
  readonly first: number
  readonly pivots: number
  /** The later ranks that those are coupled to, rising. */
  readonly border: Int32Array
}

export function unknownsPerCell({ cellRes, order, components }: CellLayout): number {
  return components * (order + 1) ** cellRes.length
}

/** `rank` is each equation's place in the order of elimination. */
export function analyse(connectivity: Connectivity): { fronts: Front[]; rank: Int32Array } {
  const boxes = dissect(connectivity)
  const { rank, firsts } = rankEquations(connectivity, boxes)
  const equations = new Int32Array(unknownsPerCell(connectivity))
  const lastSeenIn = new Int32Array(rank.length).fill(-1)
  const found = new Int32Array(rank.length)
  const fronts: Front[] = []

  for (const [index, box] of boxes.entries()) {
    const end = firsts[index + 1]
    let count = 0
    const include = (row: number): void => {
      if (row < end || lastSeenIn[row] === index) return
      lastSeenIn[row] = index
      found[count++] = row
    }
    for (const cell of box.cells) {
      connectivity.cellEquations(cell, equations)
      for (let i = 0; i < equations.length; i++) if (equations[i] >= 0) include(rank[equations[i]])
    }
    for (const child of box.children) {
      const { border } = fronts[child]
      for (let i = 0; i < border.length; i++) include(border[i])
    }
    fronts.push({ box, first: firsts[index], pivots: end - firsts[index], border: found.slice(0, count).sort() })
  }
  return { fronts, rank }
}

/** An equation is eliminated in the smallest box that holds all its cells. That covers periodic seams too. */
function rankEquations(connectivity: Connectivity, boxes: readonly Box[]): { rank: Int32Array; firsts: Int32Array } {
  const parent = new Int32Array(boxes.length)
  boxes.forEach((box, index) => box.children.forEach((child) => (parent[child] = index)))

  const owner = new Int32Array(connectivity.equationCount).fill(-1)
  const equations = new Int32Array(unknownsPerCell(connectivity))
  for (let leaf = 0; leaf < boxes.length; leaf++) {
    for (const cell of boxes[leaf].cells) {
      connectivity.cellEquations(cell, equations)
      for (let i = 0; i < equations.length; i++) {
        const equation = equations[i]
        if (equation < 0) continue
        if (owner[equation] < 0) owner[equation] = leaf
        // Children come first, so the first ancestor past this leaf holds it.
        while (owner[equation] < leaf) owner[equation] = parent[owner[equation]]
      }
    }
  }

  const firsts = new Int32Array(boxes.length + 1)
  for (let equation = 0; equation < owner.length; equation++) firsts[owner[equation] + 1]++
  for (let box = 0; box < boxes.length; box++) firsts[box + 1] += firsts[box]
  const next = firsts.slice()
  return { rank: owner.map((box) => next[box]++), firsts }
}
