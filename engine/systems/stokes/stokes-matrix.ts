// The Stokes matrix. Its vectors hold the nodal velocities, and then the pressures.
//
//   [ K  -B' ] [v]   [f]
//   [ B   C  ] [p] = [g]
//
// C is the pressure's mass matrix M weighted by oneOnLambda. Both are block diagonal, as the pressure is discontinuous.
import { withArena, type Arena } from '../../compute/heap'
import { EllipticOperator, type Springs } from '../../fem/elliptic-operator'
import { Geometry } from '../../fem/geometry'
import type { Rule } from '../../fem/quadrature'
import type { Space } from '../../fem/space'
import { invertEntries, zero } from '../../linalg/heap-vectors'
import type { Lattice } from '../../linalg/lattice'
import { contrastOf } from '../contrast'
import { massBlocks, multiplyBlocks } from './cell-blocks'
import { Divergence } from './divergence'
import { PressureModes } from './pressure-modes'

/** The parts that do not depend on the viscosity. */
export class Coupling {
  readonly geometry: Geometry
  readonly divergence: Divergence
  readonly mass: Float64Array
  readonly compressibility: Float64Array | undefined
  readonly modes: PressureModes

  constructor(
    arena: Arena,
    readonly lattice: Lattice,
    pressureSpace: Space,
    rule: Rule,
    oneOnLambda: Float64Array | undefined,
  ) {
    this.geometry = new Geometry(arena, lattice, pressureSpace.grid, rule)
    this.divergence = new Divergence(arena, lattice, pressureSpace, rule)
    this.mass = massBlocks(pressureSpace, rule)
    this.compressibility = oneOnLambda && arena.copyFloats(massBlocks(pressureSpace, rule, oneOnLambda))
    this.modes = withArena((work) => new PressureModes(work, this.divergence, this.mass, this.compressibility))
  }

  split(vector: Float64Array): [velocity: Float64Array, pressure: Float64Array] {
    return [vector.subarray(0, this.lattice.length), vector.subarray(this.lattice.length)]
  }
}

export class StokesMatrix {
  readonly viscous: EllipticOperator
  /** Each cell's mean. */
  readonly cellViscosity: Float64Array
  readonly contrast: number
  readonly scaling: Float64Array

  /** @param viscosity at the Gauss points */
  constructor(
    arena: Arena,
    readonly coupling: Coupling,
    readonly viscosity: Float64Array,
    surface: Springs | undefined,
  ) {
    const { lattice, geometry, divergence, mass, compressibility } = coupling
    const { rows } = divergence
    this.viscous = new EllipticOperator(arena, geometry, viscosity, surface)
    const means = (this.cellViscosity = cellMeans(viscosity, lattice.cellCount))
    this.contrast = contrastOf(means)

    // The Schur complement C + B inverse(K) B' is close to C + M / viscosity.
    const diagonal = arena.unsetFloats(lattice.length + rows * lattice.cellCount)
    withArena((work) => diagonal.set(this.viscous.diagonal(work)))
    for (let cell = 0, to = lattice.length; cell < means.length; cell++) {
      for (let k = 0, at = cell * rows * rows; k < rows; k++, at += rows + 1) {
        diagonal[to++] = mass[at] / means[cell] + (compressibility ? compressibility[at] : 0)
      }
    }
    this.scaling = invertEntries(diagonal, true)
  }

  apply(input: Float64Array, output: Float64Array): void {
    zero(output)
    this.addTo(input, output)
    this.coupling.lattice.collect(output)
  }

  /** output += A input, at every node. */
  addTo(input: Float64Array, output: Float64Array): void {
    const { coupling } = this
    const [velocity, pressure] = coupling.split(input)
    const [forces, continuity] = coupling.split(output)
    // The pressure's terms cancel each other first, or their rounding would swamp the viscous force in weak material.
    coupling.divergence.addTransposed(-1, pressure, forces)
    this.viscous.addTo(velocity, forces)
    coupling.divergence.add(1, velocity, continuity)
    if (coupling.compressibility) multiplyBlocks(coupling.compressibility, pressure, continuity, true)
  }
}

function cellMeans(atPoints: Float64Array, cells: number): Float64Array {
  const points = atPoints.length / cells
  const means = new Float64Array(cells)
  for (let cell = 0, at = 0; cell < cells; cell++) {
    let sum = 0
    for (let point = 0; point < points; point++) sum += atPoints[at++]
    means[cell] = sum / points
  }
  return means
}
