import { finiteRange } from '../../linalg/vectors'
import { formatNumber } from '../../support/format'

/** An excursion beyond this share of the range is reported. */
const TOLERATED = 0.05

/** The maximum principle: with no source and no flux, a field stays within its initial and boundary values. */
export class Bounds {
  low = Infinity
  high = -Infinity
  /** What the last step left, by which the script's own changes are told apart. */
  private last: Float64Array | undefined

  save(): { low: number; high: number; end?: Float64Array } {
    return { low: this.low, high: this.high, end: this.last }
  }

  load({ low, high, end }: ReturnType<Bounds['save']>): void {
    Object.assign(this, { low, high, last: end })
  }

  /** Takes in whatever the script has set since the last step. */
  widenTo(start: Float64Array): void {
    const { last } = this
    for (let node = 0; node < start.length; node++) {
      if (last && last[node] === start[node]) continue
      this.low = Math.min(this.low, start[node])
      this.high = Math.max(this.high, start[node])
    }
  }

  /** Returns a warning where the step has left the bounds by much. A source starts them anew. */
  review(end: Float64Array, hadSource: boolean, label: string): string | undefined {
    const [low, high] = finiteRange(end)
    this.last = end
    if (hadSource) [this.low, this.high] = [low, high]
    const allowed = TOLERATED * (this.high - this.low) + 1e-6 * Math.max(-this.low, this.high)
    if (low >= this.low - allowed && high <= this.high + allowed) return undefined
    return (
      `${label} runs from ${formatNumber(low)} to ${formatNumber(high)}, but with no source it should stay within ` +
      `${formatNumber(this.low)} to ${formatNumber(this.high)}. Refine the mesh at fronts and boundary layers, ` +
      'shorten the step, or hold the field with a DirichletCondition where the flow enters.'
    )
  }
}
