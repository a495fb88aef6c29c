// The null space of the Stokes matrix in the pressure: the patterns q with B' q = 0 at every free velocity and C q = 0.
// The equations leave their share of the pressure open, and can be met only if g has no share in them.
//
// Deforming the mesh makes a checkerboard only nearly null. The equations can then always be met, but by a velocity and
// a pressure that grow without bound as the deformation shrinks.
import { countingUp } from '../../fem/grid'
import { dot } from '../../linalg/vectors'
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

  constructor(divergence: Divergence, mass: Float64Array, compressibility: Float64Array | undefined) {
    const { equations, pressureSpace, rows } = divergence
    const compressible = (cell: number): boolean =>
      compressibility !== undefined && compressibility[cell * rows * rows] > 0
    const cells = countingUp(equations.grid.cellCount)
    const numbers = new Int32Array(equations.offsets.length)
    const active = new Uint8Array(cells.length)
    for (let cell = 0; cell < cells.length; cell++) {
      equations.cellEquations(cell, numbers)
      for (let j = 0; j < numbers.length; j++) if (numbers[j] >= 0) active[cell] = 1
      if (compressible(cell)) active[cell] = 1
    }

    const forceOf = forceMeter(divergence)
    const measured = (pattern: Pattern): Mode & { worst: number } => ({
      ...pattern,
      ...forceOf(pattern),
      dual: dualOf(pattern, mass, rows),
    })
    const possible = (pattern: Pattern): boolean => pattern.cells.length > 0 && !pattern.cells.some(compressible)
    const closed = (regions: Int32Array[]): Mode[] =>
      regions
        .map((region) => constantOn(region, pressureSpace))
        .filter(possible)
        .map(measured)
        .filter(({ worst }) => worst <= NULL_LEVEL)

    const regions = compartments(equations, active)
    this.levels = closed(regions)
    // An inner wall that is not square to the axes leaks, and then only the whole is closed.
    if (regions.length > 1 && this.levels.length < regions.length)
      this.levels.push(...closed([cells.filter((cell) => active[cell])]))

    let candidates = [...checkerboards(pressureSpace, mass, active)].filter(possible)
    const { deformedCoords } = equations.grid
    if (deformedCoords) {
      const undeformed = forceMeter(divergence.undeformed())
      candidates = candidates.filter(
        ({ cells, shape }) => undeformed({ cells, shape: shape.map(Math.sign) }).worst <= NULL_CHECKERBOARD,
      )
    }
    const boards = candidates.map(measured)
    this.checkerboards = boards.filter(({ worst }) => worst <= NULL_CHECKERBOARD)
    this.faintCheckerboards = deformedCoords ? boards.filter(({ worst }) => worst > NULL_CHECKERBOARD) : []
    this.idleCells = cells.filter((cell) => !active[cell])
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

function dualOf({ cells, shape }: Pattern, mass: Float64Array, rows: number): Float64Array {
  const dual = new Float64Array(shape.length)
  for (let index = 0; index < cells.length; index++) {
    for (let k = 0, at = cells[index] * rows * rows; k < rows; k++) {
      for (let l = 0; l < rows; l++) dual[index * rows + k] += mass[at++] * shape[index * rows + l]
    }
  }
  const size = dot(shape, dual)
  return dual.map((value) => value / size)
}

/** The sum of |B' q| over the free velocities, and its worst share of the terms that make it up. Costs as much as q has cells. */
function forceMeter(divergence: Divergence): (pattern: Pattern) => { leak: number; worst: number } {
  const { equations, blocks, rows } = divergence
  const numbers = new Int32Array(equations.offsets.length)
  const net = new Float64Array(equations.equationCount)
  const gross = new Float64Array(equations.equationCount)
  return ({ cells, shape }) => {
    for (let index = 0; index < cells.length; index++) {
      equations.cellEquations(cells[index], numbers)
      let largest = 0
      for (let k = 0, at = divergence.blockOf(cells[index]); k < rows; k++) {
        for (let j = 0; j < numbers.length; j++) {
          const term = blocks[at++] * shape[index * rows + k]
          largest = Math.max(largest, Math.abs(term))
          if (numbers[j] >= 0) net[numbers[j]] += term
        }
      }
      for (let j = 0; j < numbers.length; j++) if (numbers[j] >= 0) gross[numbers[j]] += largest
    }
    let leak = 0
    let worst = 0
    for (let index = 0; index < cells.length; index++) {
      equations.cellEquations(cells[index], numbers)
      for (let j = 0; j < numbers.length; j++) {
        const number = numbers[j]
        if (number < 0) continue
        leak += Math.abs(net[number])
        if (net[number] !== 0) worst = Math.max(worst, Math.abs(net[number]) / gross[number])
        net[number] = gross[number] = 0
      }
    }
    return { leak, worst }
  }
}
