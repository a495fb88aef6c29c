// On a scalar, diffusion:      K_ab = integral of coefficient grad N_a . grad N_b
// On a vector, viscous flow:   K_(ai)(bj) = integral of 2 coefficient e(N_a e_i) : e(N_b e_j), with e the symmetric gradient
//
// K is applied through the gradients at the Gauss points, and never stored. That takes less time and memory; and the
// rounding in its entries would resist the rigid motion of a stiff body as much as the weak material around it does.
import type { Arena, Argument } from '../compute/heap'
import type { ParallelKernel } from '../compute/kernels'
import { parallel } from '../compute/threads'
import { zero } from '../linalg/heap-vectors'
import { CELL_SUMS, padded, sweep, type CellSum, type Lattice } from '../linalg/lattice'
import type { LevelMatrix } from '../linalg/multigrid/stencil'
import type { Geometry } from './geometry'

/** Vectors s on some cells' unknowns, each of which adds s s' to K. */
export interface Springs {
  readonly cells: Int32Array
  /** [cell of `cells`][spring][unknown] */
  readonly shapes: Float64Array
}

/** Cells in one batch of kernels/cells/elliptic-apply.ts. */
const LANES = 8

function kernelFor({ grid, rule, lattice }: Geometry): ParallelKernel {
  if (grid.order > 1 || grid.deformedCoords || rule.count > grid.basis.size) return 'applyElliptic'
  return grid.dim === 3 ? 'applyCubes' : lattice.components === 1 ? 'applySquareScalar' : 'applySquareVector'
}

export class EllipticOperator implements LevelMatrix {
  readonly lattice: Lattice
  readonly record: Int32Array
  readonly scratch: number
  private readonly fields: Record<string, Argument>
  private readonly kernel: ParallelKernel

  /** @param coefficient [cell][point] */
  constructor(
    arena: Arena,
    geometry: Geometry,
    coefficient: Float64Array,
    private readonly springs?: Springs,
  ) {
    const lattice = (this.lattice = geometry.lattice)
    this.kernel = kernelFor(geometry)
    const weights = arena.copyFloats(coefficient)
    parallel('weigh', { count: lattice.cellCount, piece: 4 * lattice.piece }, geometry.record, weights)
    const faceOf = springs && arena.ints(lattice.cellCount).fill(-1)
    if (faceOf) springs.cells.forEach((cell, face) => (faceOf[cell] = face))
    this.fields = {
      kind: CELL_SUMS.elliptic,
      lattice: lattice.record,
      geometry: geometry.record,
      weights,
      faceOf,
      springs: springs && arena.copyFloats(springs.shapes),
      springsPerFace: springs && springs.shapes.length / (springs.cells.length * lattice.size),
    }
    this.record = arena.record({ ...this.fields, penalty: 0, divergence: 0 })
    const row = lattice.dim * padded(geometry.grid.basis.size)
    const slopes = padded(geometry.rule.count * lattice.dim)
    const forMatrix = lattice.stride ** 2 + 2 * geometry.rule.count * row + row ** 2
    this.scratch = 8 * Math.max(forMatrix, LANES * (1 + row + (slopes + 2) * lattice.components))
  }

  /** K + B' D B, for blocks D on the pressure space. Only its cell matrices are of use. */
  withPenalty(arena: Arena, divergence: Int32Array, penalty: Float64Array): CellSum {
    return {
      lattice: this.lattice,
      scratch: this.scratch,
      record: arena.record({ ...this.fields, penalty, divergence }),
    }
  }

  apply(input: Float64Array, output: Float64Array): void {
    zero(output)
    this.addTo(input, output)
    this.lattice.collect(output)
  }

  /** output += K input, at every node: held ones too, and periodic twins apart. */
  addTo(input: Float64Array, output: Float64Array): void {
    sweep(this.kernel, this.lattice.allCells, this.scratch, this.record, input, output)
    this.forEachSpring((entries, shape) => {
      const stretch = shape.reduce((sum, value, j) => sum + value * input[entries[j]], 0)
      shape.forEach((value, j) => (output[entries[j]] += stretch * value))
    })
  }

  diagonal(arena: Arena): Float64Array {
    const { lattice } = this
    const diagonal = arena.floats(lattice.length)
    sweep('addDiagonal', lattice.allCells, this.scratch, this.record, diagonal)
    this.forEachSpring((entries, shape) => shape.forEach((value, j) => (diagonal[entries[j]] += value * value)))
    lattice.collect(diagonal)
    lattice.spread(diagonal, 1)
    return diagonal
  }

  private forEachSpring(visit: (entries: Int32Array, shape: Float64Array) => void): void {
    if (!this.springs) return
    const { cells, shapes } = this.springs
    const { size, firsts, offsets } = this.lattice
    const entries = new Int32Array(size)
    for (let face = 0, at = 0; face < cells.length; face++) {
      for (let j = 0; j < size; j++) entries[j] = firsts[cells[face]] + offsets[j]
      for (const end = at + shapes.length / cells.length; at < end; at += size)
        visit(entries, shapes.subarray(at, at + size))
    }
  }
}
