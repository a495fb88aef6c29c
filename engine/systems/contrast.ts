// How widely a coefficient ranges, and what rounding makes of that.
import { finiteRange } from '../linalg/vectors'
import { ModelError } from '../support/errors'
import { formatNumber } from '../support/format'
import type { Notice } from './system'

export function contrastOf(coefficient: Float64Array): number {
  const [low, high] = finiteRange(coefficient)
  return high / low
}

/** Past this contrast, rounding the forces on weak material can change the third digit. */
const TRUSTED_CONTRAST = 1e12

export function contrastNotices(name: string, contrast: number): Notice[] {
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
