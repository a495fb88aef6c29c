import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import { host, type ScriptStatus, type ScriptUpdate } from '../host'
import { examples } from './examples'

/** A mirror of the script that the host holds. */
export const useScriptStore = defineStore('script', () => {
  const status = shallowRef<ScriptStatus>()
  const source = ref('')
  /** Rises whenever another script takes this one's place. */
  const generation = ref(0)

  function update({ source: replacement, ...next }: ScriptUpdate): void {
    status.value = next
    if (replacement === undefined) return
    source.value = replacement
    generation.value++
  }

  function edit(text: string): void {
    source.value = text
    host.edit(text)
  }

  host.onScript(update)
  void host.currentScript().then((current) => {
    if (current) update(current)
    else host.startFrom(examples[0].name, examples[0].source)
  })

  return { status, source, generation, edit }
})
