import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { SweepTable } from '../../engine/results/sweep'
import { useDocumentStore } from '../document/store'
import { host, type SweepUpdate } from '../host'

const REFRESH_MILLISECONDS = 2000
/** Reading a large sweep from a network's disk may take only this share of the host's time. */
const READING_SHARE = 0.05

/** A mirror of the sweep that the host has open, which follows its cases as they run. */
export const useSweepStore = defineStore('sweep', () => {
  const model = useDocumentStore()
  const table = shallowRef<SweepTable>()
  const fault = ref<string>()
  /** Rises whenever a sweep is opened. */
  const generation = ref(0)
  let timer: number | undefined

  /** The name of the case whose project is the window's model. */
  const openCase = computed(() => {
    const parts = model.status?.path?.split(/[\\/]/) ?? []
    return parts.slice(0, -2).join() === table.value?.folder.split(/[\\/]/).join() ? parts.at(-2) : undefined
  })

  function take(update: SweepUpdate, pause = 0): void {
    if (JSON.stringify(update.table) !== JSON.stringify(table.value)) table.value = update.table
    fault.value = update.fault
    clearTimeout(timer)
    timer = window.setTimeout(refresh, Math.max(REFRESH_MILLISECONDS, pause))
  }

  async function refresh(): Promise<void> {
    const started = performance.now()
    const update = await host.currentSweep()
    if (update) take(update, (performance.now() - started) / READING_SHARE)
  }

  function adopt(update: SweepUpdate | undefined): void {
    if (!update) return
    take(update)
    generation.value++
  }

  host.onSweep(adopt)
  void host.currentSweep().then(adopt)

  return { table, fault, generation, openCase }
})
