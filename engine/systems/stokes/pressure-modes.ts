// The null space of the Stokes matrix in the pressure: the patterns q with B' q = 0 at every free velocity and C q = 0.
// The equations leave their share of the pressure open, and can be met only if g has no share in them.
import { countingUp } from '../../fem/grid'
import { dot } from '../../linalg/vectors'
import type { Divergence } from './divergence'
import { checkerboards, compartments, constantOn, type Pattern } from './pressure-patterns'

export interface Mode extends Pattern {
  /** M shape, scaled so that shape . dual = 1. */
  readonly dual: Float64Array
}

export class PressureModes {
  /** A constant on each region that is closed and incompressible. */
  readonly levels: Mode[]
  readonly checkerboards: Mode[]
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

    const exertsNoForce = forceTest(divergence)
    const nullAmong = (patterns: Iterable<Pattern>): Mode[] =>
      [...patterns]
        .filter((pattern) => pattern.cells.length > 0 && !pattern.cells.some(compressible) && exertsNoForce(pattern))
        .map((pattern) => ({ ...pattern, dual: dualOf(pattern, mass, rows) }))

    const regions = compartments(equations, active)
    this.levels = nullAmong(regions.map((region) => constantOn(region, pressureSpace)))
    // An inner wall that is not square to the axes leaks, and then only the whole is closed.
    if (regions.length > 1 && this.levels.length < regions.length) {
      this.levels.push(
        ...nullAmong([
          constantOn(
            cells.filter((cell) => active[cell]),
            pressureSpace,
          ),
        ]),
      )
    }
    this.checkerboards = nullAmong(checkerboards(pressureSpace, mass, active))
    this.idleCells = cells.filter((cell) => !active[cell])
    this.rows = rows
  }

  /** Makes the pressure orthogonal to every mode in the volume integral; for a constant, that is a mean of zero. */
  removeFromPressure(pressure: Float64Array): void {
    this.remove(pressure, 'dual', 'shape')
  }

  /** Changes the right-hand side g as little as can be, so that the equations have a solution. */
  removeFromContinuity(rhs: Float64Array): void {
    this.remove(rhs, 'shape', 'dual')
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
  private remove(values: Float64Array, measure: 'shape' | 'dual', direction: 'shape' | 'dual'): void {
    const { rows } = this
    for (const cell of this.idleCells) values.fill(0, cell * rows, (cell + 1) * rows)
    const modes = [...this.levels, ...this.checkerboards]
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
      if (removed <= noise || this.checkerboards.length === 0) return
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

/** Whether B' q vanishes at every free velocity, beside the terms that make it up. Costs as much as q has cells. */
function forceTest(divergence: Divergence): (pattern: Pattern) => boolean {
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
    let vanishes = true
    for (let index = 0; index < cells.length; index++) {
      equations.cellEquations(cells[index], numbers)
      for (let j = 0; j < numbers.length; j++) {
        const number = numbers[j]
        if (number < 0) continue
        vanishes &&= Math.abs(net[number]) <= 1e-10 * gross[number]
        net[number] = gross[number] = 0
      }
    }
    return vanishes
  }
}
