// Shape functions and geometry at the Gauss points of every cell, in the heap. Holds until the nodes move.
import { withArena, type Arena } from '../compute/heap'
import { parallel } from '../compute/threads'
import { padded, type Lattice } from '../linalg/lattice'
import { tabulate, type Basis } from './basis'
import { CellValues } from './cell-values'
import type { Grid } from './grid'
import type { Rule } from './quadrature'

export class Geometry {
  readonly record: Int32Array

  constructor(
    arena: Arena,
    readonly lattice: Lattice,
    readonly grid: Grid,
    readonly rule: Rule,
  ) {
    const { dim, basis, deformedCoords } = grid
    const points = rule.count
    const width = padded(basis.size)
    const values = arena.floats(points * width)
    tabulate(basis, rule).values.forEach(
      (value, at) => (values[Math.floor(at / basis.size) * width + (at % basis.size)] = value),
    )
    const slopes = this.slopesOf(arena, basis)
    const rows = padded(points * dim)
    const slopesByNode = arena.floats(width * rows)
    slopes.forEach((slope, at) => (slopesByNode[(at % width) * rows + Math.floor(at / width)] = slope))

    const cells = deformedCoords ? grid.cellCount : 1
    const volumes = arena.unsetFloats(cells * points)
    const inverses = arena.unsetFloats(cells * points * dim * dim)
    const deformed = deformedCoords !== undefined
    this.record = arena.record({ dim, points, deformed, values, slopes, slopesByNode, volumes, inverses })
    if (deformedCoords) {
      withArena((work) => {
        const job = { count: cells, piece: lattice.piece, scratch: 8 * (9 + dim * basis.size) }
        parallel(
          'measureCells',
          job,
          lattice.record,
          this.record,
          work.copyFloats(deformedCoords),
          work.copyFloats(rule.weights),
        )
      })
    } else {
      const cellValues = new CellValues(grid, rule)
      cellValues.moveTo(0)
      volumes.set(cellValues.volumes)
      inverses.set(cellValues.inverses)
    }
  }

  /** [point][axis][function], with the functions padded: in the model's coordinates, unless the grid is deformed. */
  slopesOf(arena: Arena, basis: Basis): Float64Array {
    const { dim, deformedCoords, min, max, cellRes } = this.grid
    const width = padded(basis.size)
    const slopes = arena.floats(this.rule.count * dim * width)
    tabulate(basis, this.rule).slopes.forEach((slope, at) => {
      const axis = at % dim
      const entry = (at - axis) / dim
      const stretch = deformedCoords ? 1 : (2 * cellRes[axis]) / (max[axis] - min[axis])
      slopes[(Math.floor(entry / basis.size) * dim + axis) * width + (entry % basis.size)] = stretch * slope
    })
    return slopes
  }
}

/** From the nodes at which each component is held to entries of a nodal vector. */
export function heldEntries(held: readonly Iterable<number>[]): number[] {
  return held.flatMap((nodes, component) => Array.from(nodes, (node) => node * held.length + component))
}
