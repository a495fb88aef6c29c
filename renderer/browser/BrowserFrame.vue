<script setup lang="ts">
// What a desktop window has of itself, and a tab lacks: menus, dialogs, a title and a question before it closes.
import { shallowRef, watchEffect } from 'vue'
import type { Notices } from '../../link/messages'
import { useDocumentStore } from '../document/store'
import { useRunStore } from '../run/store'
import { useShellStore } from '../shell/store'
import { connection, link } from './connect'
import MenuBar from './MenuBar.vue'
import MessageDialog from './MessageDialog.vue'
import PathDialog from './PathDialog.vue'

/** Results live in the page; these took long enough to be missed. */
const COSTLY_SECONDS = 30

const model = useDocumentStore()
const run = useRunStore()
const shell = useShellStore()
const prompts = shallowRef<Notices['prompt'][]>([])

function answer(answer?: string): void {
  const [{ id }, ...rest] = prompts.value
  prompts.value = rest
  link.send('answerPrompt', { id, answer })
}

link.listen('prompt', (prompt) => (prompts.value = [...prompts.value, prompt]))

watchEffect(() => {
  document.title = model.status ? `${model.status.unsaved ? '● ' : ''}${model.status.name} – Diapir` : 'Diapir'
})

window.addEventListener('beforeunload', (event) => {
  const costly = run.state === 'running' || (run.seconds > COSTLY_SECONDS && !run.restored)
  if (costly || model.status?.unsaved || connection.value === 'broken') event.preventDefault()
})

// The browser would leave the page for a dropped file.
for (const type of ['dragover', 'drop'] as const) {
  const refuseFiles = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return
    event.preventDefault()
    event.stopPropagation()
    if (type === 'drop') shell.announce('A browser does not tell where a dropped file is. Use File > Open.')
  }
  window.addEventListener(type, refuseFiles, { capture: true })
}
</script>

<template>
  <MenuBar />
  <template v-for="{ id, prompt } in prompts.slice(0, 1)" :key="id">
    <MessageDialog v-if="'message' in prompt" :prompt="prompt" @answer="answer" />
    <PathDialog v-else :prompt="prompt" @answer="answer" />
  </template>
</template>
