import { onScopeDispose, shallowRef, watch, type ShallowRef } from 'vue'

export interface Size {
  width: number
  height: number
}

/** Of an element's content. Zero while its panel is hidden. */
export function useSize(element: Readonly<ShallowRef<HTMLElement | null>>): Readonly<ShallowRef<Size>> {
  const size = shallowRef({ width: 0, height: 0 })
  const observer = new ResizeObserver((entries) => {
    const { width, height } = entries[entries.length - 1].contentRect
    size.value = { width: Math.floor(width), height: Math.floor(height) }
  })
  watch(element, (present) => {
    observer.disconnect()
    if (present) observer.observe(present)
  })
  onScopeDispose(() => observer.disconnect())
  return size
}
