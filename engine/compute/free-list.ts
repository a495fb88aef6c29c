/** Hands out ranges of an endless line, lowest first, and takes them back. */
export class FreeList {
  /** Nothing at or past this has ever been handed out. */
  peak = 0
  /** How much is out. */
  taken = 0
  /** Rising, and never touching. The last is endless. */
  private readonly gaps = [{ start: 0, end: Infinity }]

  /** Where `take` would end. */
  endOf(size: number): number {
    return this.gaps[this.gapFor(size)].start + size
  }

  take(size: number): number {
    const index = this.gapFor(size)
    const gap = this.gaps[index]
    const { start } = gap
    gap.start += size
    this.taken += size
    if (gap.start === gap.end) this.gaps.splice(index, 1)
    this.peak = Math.max(this.peak, start + size)
    return start
  }

  giveBack(start: number, size: number): void {
    if (size === 0) return
    const { gaps } = this
    this.taken -= size
    const index = gaps.findIndex((gap) => gap.start > start)
    if (gaps[index].start === start + size) gaps[index].start = start
    else gaps.splice(index, 0, { start, end: start + size })
    if (gaps[index - 1]?.end !== start) return
    gaps[index - 1].end = gaps[index].end
    gaps.splice(index, 1)
  }

  private gapFor(size: number): number {
    return this.gaps.findIndex(({ start, end }) => end - start >= size)
  }
}
