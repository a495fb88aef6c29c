// From a layer's values to places on its colour map.
import { colourMaps } from './colour-maps'
import type { ColouredLayer, LayerOf } from './frame'
import { isConstant, roundStep } from './ticks'

type Values = Float32Array | Float64Array

export interface Extent {
  /** Of the finite values. Where there is none, `low` exceeds `high`. */
  low: number
  high: number
  leastPositive: number
  allFinite: boolean
}

const extents = new WeakMap<Values, Extent>()

function extentOfArray(values: Values): Extent {
  let extent = extents.get(values)
  if (extent) return extent
  let [low, high, leastPositive, allFinite] = [Infinity, -Infinity, Infinity, true]
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (!Number.isFinite(value)) allFinite = false
    else {
      if (value < low) low = value
      if (value > high) high = value
      if (value > 0 && value < leastPositive) leastPositive = value
    }
  }
  extents.set(values, (extent = { low, high, leastPositive, allFinite }))
  return extent
}

/** Over all the given layers: the frames of one drawing, say. */
export function extentOf(...layers: (ColouredLayer | LayerOf<'contours'>)[]): Extent {
  const all = layers
    .flatMap((layer): { values: Values }[] =>
      'sheets' in layer ? layer.sheets : 'block' in layer ? [layer.block] : [layer],
    )
    .map(({ values }) => extentOfArray(values))
  return {
    low: all.reduce((least, { low }) => Math.min(least, low), Infinity),
    high: all.reduce((most, { high }) => Math.max(most, high), -Infinity),
    leastPositive: all.reduce((least, { leastPositive }) => Math.min(least, leastPositive), Infinity),
    allFinite: all.every(({ allFinite }) => allFinite),
  }
}

/** The range that shows every value. Rounding is not spread over the colour map, nor shown as an end of the bar. */
export function fullRange({ low, high, leastPositive }: Extent, log = false): [low: number, high: number] {
  if (log) low = leastPositive
  if (low > high) return log ? [1, 1] : [0, 0]
  const noise = 1e-9 * Math.max(-low, high)
  const tidy = (end: number): number => (!log && Math.abs(end) < noise ? 0 : Number(end.toPrecision(10)))
  return high - low < noise ? [tidy(high), tidy(high)] : [tidy(low), tidy(high)]
}

/** The given levels, or about so many round ones strictly within the values. */
export function levelsOf(layer: LayerOf<'contours' | 'isosurface'>): number[] {
  const { levels } = layer
  if (typeof levels !== 'number') return levels
  const log = 'log' in layer && layer.log
  const [low, high] = fullRange(extentOf(layer), log).map((end) => (log ? Math.log10(end) : end))
  if (isConstant(low, high)) return []
  const step = roundStep((high - low) / (levels + 1) / 1.2)
  const found: number[] = []
  for (let index = Math.floor(low / step + 1e-6) + 1; index < high / step - 1e-6; index++) found.push(index * step)
  const chosen = levels === 1 || found.length === 0 ? [(low + high) / 2] : found
  return chosen.map((level) => Number((log ? 10 ** level : level).toPrecision(12)))
}

export class ColourScale {
  readonly map: readonly string[]
  readonly extent: Extent
  readonly range: [low: number, high: number]
  readonly log: boolean
  readonly constant: boolean
  /** False where no value has a colour. */
  readonly colourful: boolean

  constructor(layer: ColouredLayer) {
    const { colours, reversed, range, log } = layer
    this.map = reversed ? [...colourMaps[colours]].reverse() : colourMaps[colours]
    this.extent = extentOf(layer)
    this.log = log
    const full = fullRange(this.extent, log)
    const [low, high] = range ?? full
    // A range that was chosen for a linear scale may start at zero.
    this.range = log && low <= 0 ? (full[0] < high ? [full[0], high] : full) : [low, high]
    this.constant = isConstant(...this.range)
    this.colourful = (log ? this.extent.leastPositive : this.extent.low) < Infinity
  }

  /** 0 at the low end of the range and 1 at the high end; NaN for a value that has no colour. */
  fractions(values: ArrayLike<number>): Float32Array {
    const { log, constant } = this
    const [low, high] = log ? this.range.map(Math.log) : this.range
    const fractions = new Float32Array(values.length)
    for (let i = 0; i < values.length; i++) {
      const value = log ? Math.log(values[i]) : values[i]
      const fraction = constant ? 0.5 : (value - low) / (high - low)
      // Bounded, so that a wild value does not overflow single precision.
      fractions[i] = Number.isFinite(value) ? Math.max(-1e6, Math.min(fraction, 1e6)) : NaN
    }
    return fractions
  }
}
