import { defineStore } from 'pinia'
import { ref, watch } from 'vue'
import { useDocumentStore } from '../document/store'

const NEWS_MILLISECONDS = 8000

/** What lies over the panels, and what the status bar has to say. */
export const useShellStore = defineStore('shell', () => {
  const model = useDocumentStore()
  const galleryOpen = ref(false)
  const builderOpen = ref(false)
  const guideOpen = ref(false)
  const news = ref('')
  let timer: number | undefined

  function announce(text: string): void {
    news.value = text
    clearTimeout(timer)
    timer = window.setTimeout(() => (news.value = ''), NEWS_MILLISECONDS)
  }

  void model.loaded.then(() => (galleryOpen.value = !model.status))
  watch(
    () => model.generation,
    () => (galleryOpen.value = builderOpen.value = guideOpen.value = false),
  )

  return { galleryOpen, builderOpen, guideOpen, news, announce }
})
