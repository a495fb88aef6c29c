import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { FigureFrame } from '../../engine/figure/frame'

export const MAX_ROWS = 100

/** The newest frames of a run's figures. Frames are large, and stay outside Vue's proxies. */
export const useFiguresStore = defineStore('figures', () => {
  /** Figures that were shown together, under their joined numbers, in the order of their first showing. */
  const rows = shallowRef(new Map<string, FigureFrame[]>())
  const dropped = ref(0)

  function show(frames: FigureFrame[]): void {
    const next = new Map(rows.value).set(frames.map((frame) => frame.figure).join(), frames)
    if (next.size > MAX_ROWS) {
      const [oldest] = next.keys()
      next.delete(oldest)
      dropped.value++
    }
    rows.value = next
  }

  function skip(count: number): void {
    dropped.value += count
  }

  function clear(): void {
    rows.value = new Map()
    dropped.value = 0
  }

  return { rows, dropped, show, skip, clear }
})
