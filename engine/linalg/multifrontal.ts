// The multifrontal factorisation A = L U' of a matrix that is a sum of cell matrices. A itself is never stored.
// There is no pivoting, so the symmetric part of A should be positive definite. Where A is symmetric, U is L.
import { transpose } from './dense'
import { analyse, unknownsPerCell, type Connectivity, type Front } from './fronts'
import { instantiateKernels, padded, panelBytes, updateBytes, type Kernels } from './kernels'

/** Writes a cell's full matrix, row after row. */
export type CellMatrix = (cell: number, matrix: Float64Array) => void

/** A front, with the addresses of its parts in the kernels' memory. */
interface PlacedFront {
  readonly front: Front
  readonly borders: number
  readonly border: number
  readonly panel: number
  update: number
}

export class Multifrontal {
  private readonly rank: Int32Array
  private readonly placed: PlacedFront[]
  private readonly kernels: Kernels
  private readonly x: Float64Array
  private readonly work: number
  /** From any part of L to the same part of U, in bytes. */
  private readonly twin: number
  private readonly matrix: Float64Array
  private readonly rows: Int32Array

  /** Orders the equations and reserves the memory; both serve every later `factor`. */
  constructor(
    private readonly connectivity: Connectivity,
    kind: 'cholesky' | 'lu',
  ) {
    const { fronts, rank } = analyse(connectivity)
    const cellSize = unknownsPerCell(connectivity)
    const widest = fronts.reduce((most, front) => Math.max(most, front.pivots + front.border.length + 8), cellSize)

    let top = 0
    const reserve = (bytes: number): number => {
      const address = top
      top += 32 * Math.ceil(bytes / 32)
      return address
    }
    const x = reserve(8 * rank.length)
    const matrix = reserve(8 * cellSize ** 2)
    const rows = reserve(4 * widest)
    this.work = reserve(8 * widest)
    const start = top
    this.placed = fronts.map((front) => {
      const borders = front.border.length
      const border = reserve(4 * borders)
      return { front, borders, border, panel: reserve(panelBytes(front.pivots, borders)), update: 0 }
    })
    stackUpdates(this.placed, reserve)
    this.twin = kind === 'lu' ? top - start : 0

    const { kernels, buffer } = instantiateKernels(top + this.twin)
    for (const { front, border, borders } of this.placed) new Int32Array(buffer, border, borders).set(front.border)
    this.kernels = kernels
    this.rank = rank
    this.x = new Float64Array(buffer, x, rank.length)
    this.matrix = new Float64Array(buffer, matrix, cellSize ** 2)
    this.rows = new Int32Array(buffer, rows, widest)
  }

  /** False where a pivot is not positive. The factor is then of no use. */
  factor(cellMatrix: CellMatrix): boolean {
    const { kernels, rank, rows, matrix, twin } = this
    const equations = new Int32Array(unknownsPerCell(this.connectivity))
    const rowInFront = new Int32Array(rank.length)

    for (const { front, panel, update, borders } of this.placed) {
      const { first, pivots, border, box } = front
      for (let i = 0; i < pivots; i++) rowInFront[first + i] = i
      for (let i = 0, row = padded(pivots); i < borders; i++) rowInFront[border[i]] = row++
      kernels.clearFront(panel, update, pivots, borders)
      if (twin) kernels.clearFront(panel + twin, update + twin, pivots, borders)

      for (const cell of box.cells) {
        this.connectivity.cellEquations(cell, equations)
        for (let i = 0; i < equations.length; i++) rows[i] = equations[i] < 0 ? -1 : rowInFront[rank[equations[i]]]
        cellMatrix(cell, matrix)
        kernels.addCell(panel, update, pivots, matrix.byteOffset, rows.byteOffset, equations.length)
        if (!twin) continue
        transpose(matrix, equations.length)
        kernels.addCell(panel + twin, update + twin, pivots, matrix.byteOffset, rows.byteOffset, equations.length)
      }
      for (const index of box.children) {
        const child = this.placed[index]
        for (let i = 0; i < child.borders; i++) rows[i] = rowInFront[child.front.border[i]]
        kernels.addChild(panel, update, pivots, child.update, rows.byteOffset, child.borders)
        if (twin)
          kernels.addChild(panel + twin, update + twin, pivots, child.update + twin, rows.byteOffset, child.borders)
      }
      if (!kernels.factorFront(panel, update, pivots, borders, twin)) return false
    }
    return true
  }

  /** solution = inverse(A) rhs. The two may be the same array. */
  solve(rhs: Float64Array, solution: Float64Array): void {
    const { kernels, rank, x, placed, work } = this
    const address = x.byteOffset
    for (let i = 0; i < rank.length; i++) x[rank[i]] = rhs[i]
    for (const { front, panel, border, borders } of placed) {
      kernels.forward(panel, front.first, front.pivots, border, borders, address, work)
    }
    for (let index = placed.length - 1; index >= 0; index--) {
      const { front, panel, border, borders } = placed[index]
      kernels.backward(panel + this.twin, front.first, front.pivots, border, borders, address, work)
    }
    for (let i = 0; i < rank.length; i++) solution[i] = x[rank[i]]
  }
}

/** Updates live on two stacks, by the parity of their depth, so a parent's is built while its children's are read. */
function stackUpdates(placed: readonly PlacedFront[], reserve: (bytes: number) => number): void {
  const tops = [0, 0]
  const peaks = [0, 0]
  for (const entry of placed) {
    const stack = entry.front.box.depth % 2
    entry.update = tops[stack]
    tops[stack] += updateBytes(entry.borders)
    peaks[stack] = Math.max(peaks[stack], tops[stack])
    for (const child of entry.front.box.children) tops[1 - stack] -= updateBytes(placed[child].borders)
  }
  const bases = peaks.map(reserve)
  for (const entry of placed) entry.update += bases[entry.front.box.depth % 2]
}
