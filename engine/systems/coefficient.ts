import type { Arena } from '../compute/heap'
import { componentsOn } from '../fem/evaluate'
import { CellPoints } from '../fem/point-batches'
import type { Rule } from '../fem/quadrature'
import { toFn, type Fn, type FnLike } from '../function/fn'
import { errorFrom, ModelError } from '../support/errors'
import { counted, formatNumber, formatPoint } from '../support/format'
import { during } from '../support/phases'
import type { Sampler } from '../swarm/sampler'
import { averageOverCells, type Averaging } from './averaging'

const RANGES = {
  positive: {
    least: Number.MIN_VALUE,
    remedy: 'positive and finite: check its formula, or bound it with fn.max and fn.min',
  },
  nonNegative: { least: 0, remedy: 'zero or positive, and finite: check its formula, or bound it with fn.max' },
  finite: {
    least: -Number.MAX_VALUE,
    remedy: 'finite: look for a division by zero, or a root or logarithm of a negative number',
  },
}

export interface CoefficientKind {
  readonly name: string
  readonly range: keyof typeof RANGES
  /** Default 1. */
  readonly components?: number
  /** Makes a positive scalar uniform in each cell. */
  readonly averaging?: Averaging
}

function firstOutside(values: Float64Array, least: number): number {
  for (let i = 0; i < values.length; i++) if (!(values[i] >= least && values[i] < Infinity)) return i
  return -1
}

/** A function in a system's equation, checked when it is assigned and when it is evaluated. */
export class Coefficient {
  private present!: Fn
  private zero = false

  constructor(
    readonly kind: CoefficientKind,
    private readonly sampler: Sampler,
    value: FnLike,
  ) {
    this.assign(value)
  }

  get fn(): Fn {
    return this.present
  }

  assign(value: FnLike): void {
    const { name, components = 1 } = this.kind
    const fn = toFn(value === 0 ? Array<number>(components).fill(0) : value, name)
    const given = componentsOn(fn, this.sampler.grid)
    if (given !== components) {
      throw new ModelError(
        `${name} must have ${counted(components, 'component')} on this ${this.sampler.grid.dim}D mesh, but has ${given}. ` +
          (components === 1 ? 'Give a scalar; at() picks one component.' : 'Give an array with one entry a component.'),
      )
    }
    this.present = fn
    this.zero = value === 0
  }

  /** [cell][Gauss point][component]. With an arena, the values may lie in it. */
  evaluate(arena?: Arena): Float64Array {
    return during('coefficients', () => this.evaluateAndCheck(arena))
  }

  private evaluateAndCheck(arena?: Arena): Float64Array {
    const { sampler, kind } = this
    const { values, rule, atGaussPoints } = sampler.sample(this.present, arena)
    const fault = firstOutside(values, RANGES[kind.range].least)
    if (fault >= 0) throw this.outOfRange(values, fault, rule)
    return kind.averaging ? averageOverCells(kind.averaging, values, atGaussPoints, sampler) : atGaussPoints(values)
  }

  /** Saves the work for a term that was left out. */
  evaluateUnlessZero(arena?: Arena): Float64Array | undefined {
    return this.zero ? undefined : this.evaluate(arena)
  }

  private outOfRange(values: Float64Array, index: number, rule: Rule): ModelError {
    const { name, range, components = 1 } = this.kind
    const point = Math.floor(index / components)
    const cell = Int32Array.of(Math.floor(point / rule.count))
    const where = new CellPoints(this.sampler.grid, rule, cell).coord(point % rule.count)
    return errorFrom(
      this.present.node.origin,
      `${name} is ${formatNumber(values[index])} at ${formatPoint(where)}. It must be ${RANGES[range].remedy}.`,
    )
  }
}
