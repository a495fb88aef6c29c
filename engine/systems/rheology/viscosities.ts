// Viscosities that depend on the flow. Each is finite at rest, so that a Picard iteration can start from zero.
import { toFn, type Fn, type FnLike } from '../../function/fn'
import { conditional, max, min, secondInvariant, symmetric } from '../../function/library'
import type { MeshVariable } from '../../mesh/mesh-variable'
import { checkOptions } from '../../support/names'
import { checkUnknown } from '../system'

export interface PowerLawOptions {
  velocity: MeshVariable
  /** At `strainRate`, and at rest. */
  viscosity: FnLike
  /** The reference for the strain rate's second invariant. */
  strainRate: FnLike
  /** The stress exponent n: about 3.5 for dislocation creep. */
  exponent: FnLike
  /** Default: `viscosity` divided and multiplied by 1e6. */
  minViscosity?: FnLike
  maxViscosity?: FnLike
}

export interface YieldingOptions {
  velocity: MeshVariable
  /** Where the material does not yield. It may be a power law. */
  viscosity: FnLike
  /** Bounds the stress's second invariant: a constant for von Mises, or a function of pressure for Drucker-Prager. */
  yieldStress: FnLike
  /** Default: `viscosity` divided by 1e6. */
  minViscosity?: FnLike
}

const USUAL_RANGE = 1e6

function strainRateOf(velocity: MeshVariable): Fn {
  return secondInvariant(symmetric(checkUnknown('velocity', velocity, 'vector').gradient))
}

/** viscosity (e / strainRate)^(1/n - 1), with e the second invariant of the strain rate. */
export function powerLaw(options: PowerLawOptions): Fn {
  checkOptions('powerLaw', options, ['velocity', 'viscosity', 'strainRate', 'exponent', 'minViscosity', 'maxViscosity'])
  const viscosity = toFn(options.viscosity, 'viscosity')
  const { minViscosity = viscosity.div(USUAL_RANGE), maxViscosity = viscosity.mul(USUAL_RANGE) } = options
  const ratio = strainRateOf(options.velocity).div(toFn(options.strainRate, 'strainRate'))
  const moving = conditional([
    [ratio.eq(0), 1],
    [true, ratio],
  ])
  const law = viscosity.mul(moving.pow(toFn(options.exponent, 'exponent').pow(-1).sub(1)))
  return max(minViscosity, min(law, maxViscosity))
}

/** min(viscosity, yieldStress / 2e), with e the second invariant of the strain rate. */
export function yielding(options: YieldingOptions): Fn {
  checkOptions('yielding', options, ['velocity', 'viscosity', 'yieldStress', 'minViscosity'])
  const viscosity = toFn(options.viscosity, 'viscosity')
  const rate = strainRateOf(options.velocity)
  const yielded = conditional([
    [rate.eq(0), viscosity],
    [true, min(viscosity, toFn(options.yieldStress, 'yieldStress').div(rate.mul(2)))],
  ])
  return max(options.minViscosity ?? viscosity.div(USUAL_RANGE), yielded)
}
