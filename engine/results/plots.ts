import type { Recording } from '../script/record'
import type { StoredPlot } from './stored'

export const MAX_CURVES = 200
const MAX_POINTS = 2e6

export interface Curve {
  name: string
  times: number[]
  values: number[]
  /** How many points there were, before any thinning. */
  recorded: number
  /** Every so many are kept, and the last. */
  stride: number
}

export interface Plot extends Omit<StoredPlot, 'curves'> {
  curves: Curve[]
}

/** A run's recorded values. When there are too many, the longest curve loses every second point. */
export class Plots {
  readonly byName = new Map<string, Plot>()
  /** Of curves beyond the limit. */
  droppedPoints = 0
  points = 0
  private readonly curves: Curve[] = []

  constructor(private readonly budget = MAX_POINTS) {}

  static from(stored: readonly StoredPlot[]): Plots {
    const plots = new Plots()
    for (const plot of stored) {
      const curves = plot.curves.map((curve) => ({
        ...curve,
        times: [...curve.times],
        values: [...curve.values],
        stride: 1,
      }))
      plots.byName.set(plot.name, { ...plot, curves })
    }
    return plots
  }

  add({ plot: name, series, time, value, options }: Recording): void {
    const plot = this.byName.get(name) ?? { name, xLabel: 'time', logX: false, logY: false, curves: [] }
    let curve = plot.curves.find(({ name }) => name === series)
    if (!curve && this.curves.length >= MAX_CURVES) return void this.droppedPoints++
    if (!curve) {
      curve = { name: series, times: [], values: [], recorded: 0, stride: 1 }
      plot.curves.push(curve)
      this.curves.push(curve)
      this.byName.set(name, plot)
    }
    plot.xLabel = options?.xLabel ?? plot.xLabel
    plot.logX = options?.logX ?? plot.logX
    plot.logY = options?.logY ?? plot.logY
    const at = Math.ceil(curve.recorded++ / curve.stride)
    if (at === curve.times.length) this.points++
    curve.times[at] = time
    curve.values[at] = value
    if (this.points > this.budget) this.halve(this.curves.reduce((a, b) => (b.times.length > a.times.length ? b : a)))
  }

  toStored(): StoredPlot[] {
    return Array.from(this.byName.values(), (plot) => ({
      ...plot,
      curves: plot.curves.map(({ name, recorded, times, values }) => {
        return { name, recorded, times: Float64Array.from(times), values: Float64Array.from(values) }
      }),
    }))
  }

  private halve(curve: Curve): void {
    const { length } = curve.times
    const stays = (_: number, index: number): boolean => index % 2 === 0 || index === length - 1
    curve.times = curve.times.filter(stays)
    curve.values = curve.values.filter(stays)
    curve.stride *= 2
    this.points -= length - curve.times.length
  }
}
