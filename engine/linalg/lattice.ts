// The unknowns of a structured grid, as the kernels see them.
//
// Vectors are nodal, and zero where held. A solution has the same value at periodic twins. A residual has their sum at
// the master and zero at the others, so that the dot product of the two kinds counts each unknown once.
import type { Arena, Argument } from '../compute/heap'
import { serial, type ParallelKernel } from '../compute/kernels'
import { parallel } from '../compute/threads'
import { countingUp, indicesOf, slab, strideOf } from './numbering'

/** The shape of a finite-element matrix on a structured grid. */
export interface CellLayout {
  readonly cellRes: readonly number[]
  readonly periodic: readonly boolean[]
  /** A cell has order + 1 nodes a direction. */
  readonly order: number
  readonly components: number
}

/** A matrix that is a sum of cell matrices, which the kernels can compute. */
export interface CellSum {
  readonly lattice: Lattice
  readonly record: Int32Array
  /** Bytes that one cell's matrix takes, and its making. */
  readonly scratch: number
}

/** As in kernels/cell-matrix.ts. */
export const CELL_SUMS = { stored: 0, elliptic: 1, stencil: 2, checkerboard: 3 }

/** The dense kernels work on tiles of four by four. */
export function padded(count: number): number {
  return 4 * Math.ceil(count / 4)
}

/** Unknowns of the cells in one piece of a job: enough to outweigh handing it out. */
const PIECE_UNKNOWNS = 4096

/** Cells in slabs, such that no two slabs of one colour have a node in common. */
export interface Sweep {
  readonly cells: Int32Array
  readonly colours: readonly Int32Array[]
}

export class Lattice implements CellLayout {
  readonly cellRes: readonly number[]
  readonly periodic: readonly boolean[]
  readonly order: number
  readonly components: number
  readonly dim: number
  readonly nodeRes: readonly number[]
  readonly cellCount: number
  /** Of a nodal vector. */
  readonly length: number
  readonly unknowns: number
  /** Of one cell: its unknowns, and those padded, which is the side of its matrix. */
  readonly size: number
  readonly stride: number
  /** A cell's entries in a nodal vector, relative to its first; and each cell's first. */
  readonly offsets: Int32Array
  readonly firsts: Int32Array
  /** For each entry: itself, its master, or -1 where it is held. */
  readonly numbers: Int32Array
  /** The masters that are held. */
  readonly held: Int32Array
  /** Pairs of a twin and its master. */
  readonly twins: Int32Array
  readonly record: Int32Array
  private whole: Sweep | undefined

  /** @param held entries of a nodal vector */
  constructor(
    private readonly arena: Arena,
    { cellRes, periodic, order, components }: CellLayout,
    held: Iterable<number>,
  ) {
    this.cellRes = cellRes
    this.periodic = periodic
    this.order = order
    this.components = components
    const dim = (this.dim = cellRes.length)
    const nodeRes = (this.nodeRes = cellRes.map((cells) => order * cells + 1))
    this.cellCount = strideOf(cellRes, dim)
    this.length = components * strideOf(nodeRes, dim)
    const nodes = (order + 1) ** dim
    const size = (this.size = components * nodes)
    const stride = (this.stride = padded(size))
    const inCell = [components, ...cellRes.map(() => order + 1)]
    const offsets = (this.offsets = arena.copyInts(countingUp(size).map((i) => this.entryAt(indicesOf(i, inCell)))))
    const firsts = (this.firsts = arena.ints(this.cellCount))
    const numbers = (this.numbers = arena.ints(this.length))
    const [cellsX, cellsY, cellsZ = 1] = cellRes
    const [nodesX, nodesY, nodesZ = 1] = nodeRes
    const shape = { dim, order, components, cellsX, cellsY, cellsZ, nodesX, nodesY, nodesZ, nodes, size, stride }
    serial('numberLattice', arena.record({ ...shape, offsets, firsts, numbers }))

    const twins = (this.twins = arena.copyInts(this.joinTwins()))
    const masters = (this.held = arena.copyInts(this.hold(held)))
    this.unknowns = this.length - masters.length - twins.length / 2
    const lists = { held: masters, heldCount: masters.length, twins, twinCount: twins.length / 2 }
    this.record = arena.record({ ...shape, offsets, firsts, numbers, ...lists })
  }

  /** @param place a component, and then a node's indices */
  entryAt([component, ...node]: readonly number[]): number {
    return node.reduce(
      (entry, index, axis) => entry + this.components * index * strideOf(this.nodeRes, axis),
      component,
    )
  }

  /** Makes a residual of the cells' sums. */
  collect(vector: Float64Array): void {
    serial('collect', this.record, vector)
  }

  /** Makes a solution of the masters' values. */
  spread(vector: Float64Array, atHeld = 0): void {
    serial('spread', this.record, vector, atHeld)
  }

  copyToTwins(vector: Float64Array | Int32Array): void {
    const { twins } = this
    for (let at = 0; at < twins.length; at += 2) vector[twins[at]] = vector[twins[at + 1]]
  }

  /** Cells for one piece of a job. */
  get piece(): number {
    return Math.ceil(PIECE_UNKNOWNS / this.size)
  }

  get allCells(): Sweep {
    return (this.whole ??= this.sweepOver(this.arena))
  }

  /** @param chosen for each cell, whether it takes part. By default all do. */
  sweepOver(arena: Arena, chosen?: Uint8Array): Sweep {
    const { cellRes } = this
    const axis = this.dim === 2 || cellRes[2] < cellRes[1] / 2 ? 1 : 2
    const run = strideOf(cellRes, axis)
    const cells = arena.ints(this.cellCount)
    const colours: number[][] = [[], []]
    let count = 0
    for (let layer = 0, start = 0, slabs = 0; layer < cellRes[axis]; layer++) {
      for (let first = layer * run; first < this.cellCount; first += run * cellRes[axis]) {
        count = listCells(cells, count, first, first + run, chosen)
      }
      if (count === start || (count - start < this.piece && layer < cellRes[axis] - 1)) continue
      colours[slabs++ % 2].push(start, count)
      start = count
    }
    return { cells: cells.subarray(0, count), colours: colours.map((ranges) => arena.copyInts(ranges)) }
  }

  private joinTwins(): number[] {
    const { numbers, components, nodeRes } = this
    const far = nodeRes.flatMap((nodes, axis) => {
      if (!this.periodic[axis]) return []
      const entries = slab([components, ...nodeRes], axis + 1, nodes - 1)
      for (const entry of entries) numbers[entry] -= components * (nodes - 1) * strideOf(nodeRes, axis)
      return [...entries]
    })
    return [...new Set(far)].flatMap((twin) => [twin, numbers[twin]])
  }

  private hold(entries: Iterable<number>): number[] {
    const { numbers } = this
    const masters: number[] = []
    for (const entry of entries) {
      const master = numbers[entry]
      if (master < 0 || numbers[master] < 0) continue
      numbers[master] = -1
      masters.push(master)
    }
    this.copyToTwins(numbers)
    return masters
  }
}

function listCells(cells: Int32Array, count: number, first: number, end: number, chosen?: Uint8Array): number {
  for (let cell = first; cell < end; cell++) if (!chosen || chosen[cell]) cells[count++] = cell
  return count
}

/** Runs a kernel that adds to nodal entries. Its first argument of its own is the list of cells. */
export function sweep(kernel: ParallelKernel, { cells, colours }: Sweep, scratch: number, ...args: Argument[]): void {
  for (const ranges of colours) parallel(kernel, { ranges, scratch }, cells, ...args)
}

/** @param matrices [cell][row][column], with rows and columns padded */
export function storedCells(arena: Arena, lattice: Lattice, matrices: Float64Array): CellSum {
  const record = arena.record({ kind: CELL_SUMS.stored, lattice: lattice.record, matrices })
  return { lattice, record, scratch: 8 * lattice.stride ** 2 }
}
