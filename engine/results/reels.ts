import type { FigureFrame } from '../picture/frame'
import { bytesIn } from './bytes'
import type { Shot } from './stored'

export const MAX_REELS = 100
const MAX_SHOTS = 2000
const MAX_FRAME_BYTES = 300e6

/** The frames of a run's figures. When there are too many, they are thinned evenly; the first and the last stay. */
export class Reels {
  /** Under the joined numbers of the figures that are shown together, in the order of their first showing. */
  readonly byKey = new Map<string, Shot[]>()
  /** Whole figures that made way. */
  dropped = 0
  private readonly sizes = new WeakMap<Shot, number>()
  private readonly totals = new Map<Shot[], number>()

  constructor(private readonly budget = MAX_FRAME_BYTES) {}

  add(frames: FigureFrame[], number?: number): void {
    const key = frames.map(({ figure }) => figure).join()
    const reel = this.byKey.get(key) ?? []
    const shot = { number: number ?? (reel.at(-1)?.number ?? 0) + 1, frames }
    this.byKey.set(key, reel)
    this.sizes.set(shot, bytesIn(frames))
    this.totals.set(reel, (this.totals.get(reel) ?? 0) + (this.sizes.get(shot) ?? 0))
    if (reel.push(shot) > MAX_SHOTS) this.thin(reel)
    if (this.byKey.size > MAX_REELS) this.dropOldest()
    while ([...this.totals.values()].reduce((sum, bytes) => sum + bytes) > this.budget) {
      const [largest] = [...this.totals].filter(([{ length }]) => length > 1).sort((a, b) => b[1] - a[1])
      if (largest) this.thin(largest[0])
      else if (this.byKey.size > 1) this.dropOldest()
      else break
    }
  }

  /** Drops the frame that leaves the smallest gap. */
  private thin(reel: Shot[]): void {
    const gap = (index: number): number => reel[index + 1].number - reel[index - 1].number
    let chosen = reel.length > 2 ? 1 : 0
    for (let index = 2; index < reel.length - 1; index++) if (gap(index) < gap(chosen)) chosen = index
    const [shot] = reel.splice(chosen, 1)
    this.totals.set(reel, (this.totals.get(reel) ?? 0) - (this.sizes.get(shot) ?? 0))
  }

  private dropOldest(): void {
    const [[key, reel]] = this.byKey
    this.byKey.delete(key)
    this.totals.delete(reel)
    this.dropped++
  }
}
