// The Stokes matrix, and the nearby one whose factor preconditions it:
//
//   [ K  -B' ] [v]   [f]          [ K  -B'            ]
//   [ B   C  ] [p] = [g]          [ B   C + M/penalty ]
//
// C is the mass matrix M weighted by oneOnLambda. Both are block diagonal, as the pressure is discontinuous. So with
// D = inverse(C + M/penalty), the second is solved by (K + B' D B) v = f + B' D g and p = D (g - B v), whose matrix is
// positive definite and has the pattern of K. The outer iteration on the first removes the penalty's error.
import type { Multifrontal } from '../../linalg/multifrontal'
import { invertDefinite } from '../../linalg/dense'
import type { LinearSystem } from '../../linalg/refinement'
import { addScaled, finiteRange } from '../../linalg/vectors'
import { addDiagonal, contrastOf, toScaling } from '../direct-method'
import { addBlockProduct } from './cell-blocks'
import type { Divergence } from './divergence'
import type { ViscousOperator } from './viscous-operator'

export interface StokesMatrix {
  readonly viscous: ViscousOperator
  readonly divergence: Divergence
  readonly mass: Float64Array
  readonly compressibility: Float64Array | undefined
}

/** The relative error that the penalty's rounding may cause in the factor's smoothest mode. */
const FACTOR_ERROR = 1e-4
/** Bounds on the penalty over the viscosity in the stiffest cell. */
const LEAST_RATIO = 1e3
const MOST_RATIO = 1e7

/**
 * Vectors hold the free velocity unknowns, then the pressures. Undefined where the factorisation breaks down.
 * @param strength from 1 down: a weaker penalty costs iterations, and gives a factor with less rounding
 */
export function factorStokes(matrix: StokesMatrix, cholesky: Multifrontal, strength: number): LinearSystem | undefined {
  const { viscous, divergence, compressibility } = matrix
  const { equations } = divergence
  const velocities = equations.equationCount
  const viscosity = cellMeans(viscous.viscosity, equations.grid.cellCount)
  const penalised = penaltyBlocks(matrix, penalties(viscosity, Math.max(...equations.grid.nodeRes), strength))

  const nodalIn = new Float64Array(equations.numbers.length)
  const nodalOut = new Float64Array(equations.numbers.length)
  const work = new Float64Array(equations.offsets.length)
  const definite = cholesky.factor((cell, cellMatrix) => {
    viscous.cellMatrix(cell, cellMatrix)
    addDiagonal(equations, cell, cellMatrix, nodalOut)
    addPenalty(divergence, penalised, cell, cellMatrix, work)
  })
  if (!definite) return undefined

  const diagonal = new Float64Array(velocities + divergence.pressureSpace.nodeCount)
  equations.collect(nodalOut, diagonal)
  diagonal.set(schurDiagonal(matrix, viscosity), velocities)

  const misfit = new Float64Array(divergence.pressureSpace.nodeCount)
  return {
    scaling: toScaling(diagonal),
    contrast: contrastOf(viscosity),
    apply(input, output) {
      const pressure = input.subarray(velocities)
      const continuity = output.subarray(velocities).fill(0)
      equations.spread(input, nodalIn)
      viscous.apply(nodalIn, nodalOut)
      divergence.addTransposed(-1, pressure, nodalOut)
      equations.collect(nodalOut, output)
      divergence.add(1, nodalIn, continuity)
      if (compressibility) addBlockProduct(compressibility, pressure, continuity)
    },
    precondition(input, output) {
      const velocity = output.subarray(0, velocities)
      const pressure = output.subarray(velocities)
      misfit.set(input.subarray(velocities))
      addBlockProduct(penalised, misfit, pressure.fill(0))
      divergence.addTransposed(1, pressure, nodalOut.fill(0))
      equations.collect(nodalOut, velocity)
      addScaled(velocity, 1, input)
      cholesky.solve(velocity, velocity)
      equations.spread(velocity, nodalIn)
      divergence.add(-1, nodalIn, misfit)
      addBlockProduct(penalised, misfit, pressure.fill(0))
    },
  }
}

function cellMeans(atPoints: Float64Array, cells: number): Float64Array {
  const points = atPoints.length / cells
  const means = new Float64Array(cells)
  for (let cell = 0, at = 0; cell < cells; cell++) {
    for (let point = 0; point < points; point++) means[cell] += atPoints[at++] / points
  }
  return means
}

/**
 * The penalty is as uniform as rounding allows. If it simply followed each cell's viscosity, the pressure in a weak
 * pocket inside strong material would converge slower by the contrast.
 */
function penalties(viscosity: Float64Array, nodesAcross: number, strength: number): Float64Array {
  const [weakest, stiffest] = finiteRange(viscosity)
  const ceiling = Math.max(LEAST_RATIO, FACTOR_ERROR / (Number.EPSILON * nodesAcross ** 2))
  const ratio = Math.max(LEAST_RATIO, Math.min((ceiling * weakest) / stiffest, MOST_RATIO))
  return viscosity.map((own) => strength * Math.min(ratio * stiffest, ceiling * own))
}

/** D = inverse(C + M / penalty) */
function penaltyBlocks(
  { divergence: { rows }, mass, compressibility }: StokesMatrix,
  penalty: Float64Array,
): Float64Array {
  const blocks = compressibility?.slice() ?? new Float64Array(mass.length)
  for (let cell = 0; cell < penalty.length; cell++) {
    const first = cell * rows * rows
    for (let at = first; at < first + rows * rows; at++) blocks[at] += mass[at] / penalty[cell]
    invertDefinite(blocks, rows, first)
  }
  return blocks
}

/** The Schur complement C + B inverse(K) B' is close to C + M / viscosity. */
function schurDiagonal(
  { divergence: { rows }, mass, compressibility }: StokesMatrix,
  viscosity: Float64Array,
): Float64Array {
  const diagonal = new Float64Array(viscosity.length * rows)
  for (let cell = 0; cell < viscosity.length; cell++) {
    for (let k = 0, at = cell * rows * rows; k < rows; k++, at += rows + 1) {
      diagonal[cell * rows + k] = mass[at] / viscosity[cell] + (compressibility ? compressibility[at] : 0)
    }
  }
  return diagonal
}

/** matrix += B' D B, for one cell. */
function addPenalty(
  divergence: Divergence,
  penalised: Float64Array,
  cell: number,
  matrix: Float64Array,
  work: Float64Array,
): void {
  const { blocks, rows } = divergence
  const size = divergence.equations.offsets.length
  const block = divergence.blockOf(cell)
  for (let k = 0; k < rows; k++) {
    for (let j = 0; j < size; j++) {
      let sum = 0
      for (let l = 0; l < rows; l++) sum += penalised[(cell * rows + k) * rows + l] * blocks[block + l * size + j]
      work[j] = sum
    }
    for (let i = 0; i < size; i++) {
      const factor = blocks[block + k * size + i]
      for (let j = 0; j < size; j++) matrix[i * size + j] += factor * work[j]
    }
  }
}
