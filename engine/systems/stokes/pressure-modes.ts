// The null space of the Stokes matrix in the pressure: the patterns q with B' q = 0 at every free velocity and C q = 0.
// The equations leave their share of the pressure open, and can be met only if g has no share in them.
//
// Deforming the mesh makes a checkerboard only nearly null. The equations can then always be met, but by a velocity and
// a pressure that grow without bound as the deformation shrinks.
import { withArena, type Arena } from '../../compute/heap'
import { serial } from '../../compute/kernels'
import type { Lattice } from '../../linalg/lattice'
import { dot, scale } from '../../linalg/vectors'
import type { Divergence } from './divergence'
import { checkerboards, compartments, constantOn, type Pattern } from './pressure-patterns'

export interface Mode extends Pattern {
  /** M shape, scaled so that shape . dual = 1. */
  readonly dual: Float64Array
  /** The sum of |B' shape| over the free velocities. */
  readonly leak: number
}

/** The share of a force that counts as none. For a level it covers walls that are flat but for rounding. */
const NULL_CHECKERBOARD = 1e-10
const NULL_LEVEL = 1e-7

export class PressureModes {
  /** A constant on each region that is closed and incompressible. */
  readonly levels: Mode[]
  readonly checkerboards: Mode[]
  /** Those that were null before the mesh was deformed, and are no longer. */
  readonly faintCheckerboards: Mode[]
  /** Incompressible cells whose velocities are all held. They have no equation for the pressure, which is set to zero. */
  readonly idleCells: Int32Array
  private readonly rows: number

  /** @param work is needed only here */
  constructor(work: Arena, divergence: Divergence, mass: Float64Array, compressibility: Float64Array | undefined) {
    const { lattice, pressureSpace, rows } = divergence
    const { grid } = pressureSpace
    const compressible = (cell: number): boolean =>
      compressibility !== undefined && compressibility[cell * rows * rows] > 0
    const active = activeCells(lattice, compressible)
    const forceOf = forceMeter(work, divergence)
    const measured = (pattern: Pattern): Mode & { worst: number } => ({
      ...pattern,
      ...forceOf(pattern),
      dual: dualOf(pattern, mass, rows),
    })
    const possible = (pattern: Pattern): boolean =>
      pattern.cells.length > 0 && !(compressibility && pattern.cells.some(compressible))
    const closed = (regions: Int32Array[]): Mode[] =>
      regions
        .map((region) => constantOn(region, pressureSpace))
        .filter(possible)
        .map(measured)
        .filter(({ worst }) => worst <= NULL_LEVEL)

    const regions = compartments(grid, lattice, active)
    this.levels = closed(regions)
    // An inner wall that is not square to the axes leaks, and then only the whole is closed.
    if (regions.length > 1 && this.levels.length < regions.length) this.levels.push(...closed([cellsWhere(active, 1)]))

    let candidates = [...checkerboards(pressureSpace, mass, active)].filter(possible)
    const { deformedCoords } = grid
    if (deformedCoords) {
      const undeformed = forceMeter(work, divergence.undeformed())
      candidates = candidates.filter(
        ({ cells, shape }) => undeformed({ cells, shape: shape.map(Math.sign) }).worst <= NULL_CHECKERBOARD,
      )
    }
    const boards = candidates.map(measured)
    this.checkerboards = boards.filter(({ worst }) => worst <= NULL_CHECKERBOARD)
    this.faintCheckerboards = deformedCoords ? boards.filter(({ worst }) => worst > NULL_CHECKERBOARD) : []
    this.idleCells = cellsWhere(active, 0)
    this.rows = rows
  }

  /** Makes the pressure orthogonal to every mode in the volume integral; for a constant, that is a mean of zero. */
  removeFromPressure(pressure: Float64Array): void {
    this.remove(pressure, 'dual', 'shape', this.faintCheckerboards)
  }

  /** Changes the right-hand side g as little as can be, so that the equations have a solution. */
  removeFromContinuity(rhs: Float64Array, faint: readonly Mode[] = []): void {
    this.remove(rhs, 'shape', 'dual', faint)
  }

  /** The sum of weights times values, over a pattern's cells. */
  overlap(cells: Int32Array, weights: Float64Array, values: Float64Array): number {
    const { rows } = this
    let sum = 0
    for (let index = 0; index < cells.length; index++) {
      for (let k = 0; k < rows; k++) sum += weights[index * rows + k] * values[cells[index] * rows + k]
    }
    return sum
  }

  /** Projects out one mode after another until nothing changes: they are nearly orthogonal, and in 3D not independent. */
  private remove(
    values: Float64Array,
    measure: 'shape' | 'dual',
    direction: 'shape' | 'dual',
    faint: readonly Mode[],
  ): void {
    const { rows } = this
    for (const cell of this.idleCells) values.fill(0, cell * rows, (cell + 1) * rows)
    const modes = [...this.levels, ...this.checkerboards, ...faint]
    const noise = 1e-28 * dot(values, values)
    for (let sweep = 0; sweep < 100; sweep++) {
      let removed = 0
      for (const mode of modes) {
        const { cells, [direction]: along } = mode
        const amount = this.overlap(cells, mode[measure], values)
        for (let index = 0; index < cells.length; index++) {
          for (let k = 0; k < rows; k++) values[cells[index] * rows + k] -= amount * along[index * rows + k]
        }
        removed += amount * amount * dot(along, along)
      }
      if (removed <= noise || modes.length === this.levels.length) return
    }
  }
}

function cellsWhere(flags: Uint8Array, value: number): Int32Array {
  const cells: number[] = []
  for (let cell = flags.indexOf(value); cell >= 0; cell = flags.indexOf(value, cell + 1)) cells.push(cell)
  return Int32Array.from(cells)
}

function dualOf({ cells, shape }: Pattern, mass: Float64Array, rows: number): Float64Array {
  const dual = new Float64Array(shape.length)
  for (let index = 0; index < cells.length; index++) {
    for (let k = 0, at = cells[index] * rows * rows; k < rows; k++) {
      for (let l = 0; l < rows; l++) dual[index * rows + k] += mass[at++] * shape[index * rows + l]
    }
  }
  scale(dual, 1 / dot(shape, dual))
  return dual
}

/** The sum of |B' q| over the free velocities, and its worst share of the terms that make it up. Costs as much as q has cells. */
function forceMeter(arena: Arena, divergence: Divergence): (pattern: Pattern) => { leak: number; worst: number } {
  const [net, gross, out] = [divergence.lattice.length, divergence.lattice.length, 2].map((length) =>
    arena.floats(length),
  )
  return ({ cells, shape }) => {
    withArena((work) =>
      serial(
        'measureLeak',
        divergence.record,
        work.copyInts(cells),
        cells.length,
        work.copyFloats(shape),
        net,
        gross,
        out,
      ),
    )
    return { leak: out[0], worst: out[1] }
  }
}

/** The cells that have an equation for their pressure: those with a free velocity, or that may compress. */
function activeCells(lattice: Lattice, compressible: (cell: number) => boolean): Uint8Array {
  const { numbers, firsts, offsets } = lattice
  const active = new Uint8Array(lattice.cellCount)
  for (let cell = 0; cell < active.length; cell++) {
    let j = 0
    while (j < offsets.length && numbers[firsts[cell] + offsets[j]] < 0) j++
    if (j < offsets.length || compressible(cell)) active[cell] = 1
  }
  return active
}
