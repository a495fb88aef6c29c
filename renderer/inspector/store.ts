import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { useDocumentStore } from '../document/store'
import { useRunStore } from '../run/store'
import { itemsOf } from './items'

export const useInspectorStore = defineStore('inspector', () => {
  const run = useRunStore()
  const document = useDocumentStore()
  /** Ids count what a script makes, so a choice outlasts a rerun. */
  const chosen = ref<string>()
  const page = ref<'conditions' | 'solves'>('conditions')

  const items = computed(() => (run.model ? itemsOf(run.model, run.source) : []))
  /** By default the system that is in trouble, or else the last. */
  const selected = computed(() => {
    const systems = items.value.filter(({ kind }) => kind === 'system')
    return (
      items.value.find(({ key }) => key === chosen.value) ??
      systems.find(({ fault }) => fault) ??
      systems.at(-1) ??
      items.value.at(0)
    )
  })
  /** The mesh or swarm that the selected thing is, or lives on. */
  const owner = computed(() => items.value.find(({ id }) => id === selected.value?.owner))

  watch(
    () => document.generation,
    () => (chosen.value = undefined),
  )

  return { chosen, page, items, selected, owner }
})
