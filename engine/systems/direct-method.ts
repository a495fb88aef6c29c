// What the systems share in using the Cholesky factor.
import type { Equations } from '../conditions/equations'
import type { Grid } from '../fem/grid'
import { estimateFactorBytes } from '../linalg/dissection'
import { KERNEL_MEMORY_LIMIT } from '../linalg/kernels'
import { equal, finiteRange } from '../linalg/vectors'
import { ModelError } from '../support/errors'
import { counted, formatNumber } from '../support/format'
import { machineMemory, requireMemory } from '../support/machine'
import type { Notice } from './system'

/** Krylov and work vectors, coefficients and loads, as a number of nodal vectors. */
const WORK_VECTORS = 60

export function requireMemoryToFactor(title: string, grid: Grid, components: number): void {
  const unknowns = grid.nodeCount * components
  const what = `${title} on ${grid.cellRes.join(' x ')} elements (${counted(unknowns, 'unknown')})`
  const factor = estimateFactorBytes({ ...grid, components })
  requireMemory(`The direct solver's factor for ${what}`, factor, KERNEL_MEMORY_LIMIT)
  requireMemory(what, factor + 8 * WORK_VECTORS * unknowns, machineMemory())
}

/** Arrays that something was computed from. Scripts write to `.data` freely, so only the values themselves can tell. */
export type Inputs = readonly (Float64Array | undefined)[]

export function sameInputs(a: Inputs | undefined, b: Inputs): boolean {
  return a?.every((values, i) => values === b[i] || (values && b[i] && equal(values, b[i]))) ?? false
}

/** Adds the diagonal of a cell's matrix to a nodal vector. */
export function addDiagonal(equations: Equations, cell: number, matrix: Float64Array, diagonal: Float64Array): void {
  const { offsets } = equations
  const first = equations.firstEntry(cell)
  for (let i = 0; i < offsets.length; i++) diagonal[first + offsets[i]] += matrix[i * (offsets.length + 1)]
}

/** Turns a diagonal into the scaling that makes it one. */
export function toScaling(diagonal: Float64Array): Float64Array {
  for (let i = 0; i < diagonal.length; i++) diagonal[i] = 1 / Math.sqrt(diagonal[i])
  return diagonal
}

export function contrastOf(coefficient: Float64Array): number {
  const [low, high] = finiteRange(coefficient)
  return high / low
}

/** Past this contrast, rounding the forces on weak material already changes the sixth digit. */
const TRUSTED_CONTRAST = 1e12

export function contrastNotices(name: string, values: Float64Array): Notice[] {
  const contrast = contrastOf(values)
  if (contrast <= TRUSTED_CONTRAST) return []
  const message =
    `The ${name} spans a factor of ${formatNumber(contrast)}. Beyond ${formatNumber(TRUSTED_CONTRAST)}, rounding can ` +
    'spoil the solution although the residual is small. Narrow the range with fn.max and fn.min.'
  return [{ topic: 'contrast', message }]
}

export function singularToRounding(name: string, values: Float64Array): ModelError {
  const [low, high] = finiteRange(values)
  return new ModelError(
    `The linear solve cannot converge: the matrix is singular to rounding, with ${name} from ${formatNumber(low)} to ` +
      `${formatNumber(high)}. Narrow that range with fn.max and fn.min, and avoid very flat elements.`,
  )
}
