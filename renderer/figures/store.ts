import { defineStore } from 'pinia'
import { ref, watch } from 'vue'
import type { FigureFrame } from '../../engine/picture/frame'
import { choosePainter } from '../painting/painter'
import { useSettingsStore } from '../shell/settings'

/** The same for a figure in the next run, unless the script has made it into another. */
export function viewKey({ figure, dim, layers }: FigureFrame): string {
  return [figure, dim, ...layers.map(({ kind }) => kind)].join(' ')
}

export const useFiguresStore = defineStore('figures', () => {
  const settings = useSettingsStore()
  /** Rises when every figure must be painted anew. */
  const paintings = ref(0)

  function followScreen(): void {
    const changed = (): void => {
      paintings.value++
      followScreen()
    }
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, { once: true })
  }

  followScreen()
  watch(
    () => settings.painter,
    (wish) => choosePainter(wish).then(() => paintings.value++),
    { immediate: true },
  )

  return { paintings }
})
