import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { FigureSettings } from '../../engine/picture/settings'
import type { Views } from '../../engine/project/project'
import type { StoredResults } from '../../engine/results/stored'
import type { ParameterValues } from '../../engine/script/parameter'
import { host, type DocumentStatus, type DocumentUpdate } from '../host'

/** A mirror of the model that the host holds. */
export const useDocumentStore = defineStore('document', () => {
  const status = shallowRef<DocumentStatus>()
  const source = ref('')
  /** Those that the user has set. */
  const parameters = shallowRef<ParameterValues>({})
  const views = shallowRef<Views>({})
  /** Rises whenever another model takes this one's place. */
  const generation = ref(0)
  let storedResults: StoredResults | undefined

  function update({ contents, ...next }: DocumentUpdate): void {
    status.value = next
    if (!contents) return
    source.value = contents.source
    parameters.value = contents.parameters
    views.value = contents.views
    storedResults = contents.results
    generation.value++
  }

  /** Once, so that a rerun frees them. */
  function takeResults(): StoredResults | undefined {
    const results = storedResults
    storedResults = undefined
    return results
  }

  function edit(text: string): void {
    source.value = text
    host.edit(text)
  }

  function setParameters(values: ParameterValues): void {
    parameters.value = values
    host.setParameters(values)
  }

  function setView(key: string, settings: FigureSettings): void {
    views.value = { ...views.value, [key]: settings }
  }

  host.onDocument(update)
  const loaded = host.currentDocument().then((current) => current && update(current))

  return { status, source, parameters, views, generation, loaded, takeResults, edit, setParameters, setView }
})
