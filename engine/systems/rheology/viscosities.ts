// Viscosities that depend on the flow. Each is finite at rest, so that a Picard iteration can start from zero.
import { Fn, toFn, type FnLike } from '../../function/fn'
import { conditional, max, min, secondInvariant, symmetric } from '../../function/library'
import { requirement } from '../../function/operations'
import type { MeshVariable } from '../../mesh/mesh-variable'
import { formatNumber } from '../../support/format'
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
  /** By default there are no bounds. */
  minViscosity?: FnLike
  maxViscosity?: FnLike
}

export interface YieldingOptions {
  velocity: MeshVariable
  /** Where the material does not yield. It may be a power law. */
  viscosity: FnLike
  /** Bounds the stress's second invariant: a constant for von Mises, or a function of pressure for Drucker-Prager. */
  yieldStress: FnLike
  /** By default there is none. It is needed where the yield stress can fall to zero. */
  minViscosity?: FnLike
}

/** The bounds that follow would hide a value that makes no sense. */
function positive(name: string, value: FnLike): Fn {
  const fn = toFn(value, name)
  const message = (found: number, where: string): string =>
    `${name} is ${formatNumber(found)} at ${where}. It must be positive.`
  return new Fn(requirement(name, message), [fn.gt(0), fn, fn])
}

function bounded(viscosity: Fn, least: FnLike = 0, most: FnLike = Infinity): Fn {
  const message = (_: number, where: string): string => `minViscosity exceeds maxViscosity at ${where}. Swap them.`
  return new Fn(requirement('the bounds', message), [toFn(least).le(most), max(least, min(viscosity, most)), 0])
}

function strainRateOf(velocity: MeshVariable): Fn {
  return secondInvariant(symmetric(checkUnknown('velocity', velocity, 'vector').gradient))
}

/** viscosity (e / strainRate)^(1/n - 1), with e the second invariant of the strain rate. */
export function powerLaw(options: PowerLawOptions): Fn {
  checkOptions('powerLaw', options, ['velocity', 'viscosity', 'strainRate', 'exponent', 'minViscosity', 'maxViscosity'])
  const viscosity = positive('viscosity', options.viscosity)
  const ratio = strainRateOf(options.velocity).div(positive('strainRate', options.strainRate))
  const moving = conditional([
    [ratio.eq(0), 1],
    [true, ratio],
  ])
  const law = viscosity.mul(moving.pow(positive('exponent', options.exponent).pow(-1).sub(1)))
  return bounded(law, options.minViscosity, options.maxViscosity)
}

/** min(viscosity, yieldStress / 2e), with e the second invariant of the strain rate. */
export function yielding(options: YieldingOptions): Fn {
  checkOptions('yielding', options, ['velocity', 'viscosity', 'yieldStress', 'minViscosity'])
  const viscosity = positive('viscosity', options.viscosity)
  const rate = strainRateOf(options.velocity)
  const { yieldStress, minViscosity } = options
  const strength = minViscosity === undefined ? positive('yieldStress', yieldStress) : toFn(yieldStress, 'yieldStress')
  const yielded = conditional([
    [rate.eq(0), viscosity],
    [true, min(viscosity, strength.div(rate.mul(2)))],
  ])
  return bounded(yielded, minViscosity)
}
