<script setup lang="ts">
import { host } from '../host'
import { useScriptStore } from '../script/store'
import { hasModifier, MODIFIER } from '../shell/keys'
import { useRunStore } from './store'

const run = useRunStore()
const script = useScriptStore()

host.onCommand((command) => {
  if (command === 'run') run.start()
  if (command === 'stop') run.stop()
})

// Captured, since the editor has other uses for both keys.
window.addEventListener(
  'keydown',
  (event) => {
    if (!hasModifier(event) || (event.key !== 'Enter' && event.key !== '.')) return
    event.preventDefault()
    event.stopPropagation()
    if (event.key === '.') run.stop()
    else if (!event.repeat) run.start()
  },
  { capture: true },
)
</script>

<template>
  <button
    class="control run"
    :title="`Run the script (${MODIFIER}+Enter)`"
    :disabled="!script.status"
    @click="run.start"
  >
    <svg viewBox="0 0 10 10" aria-hidden="true"><path d="M1 0l9 5-9 5z" /></svg>Run
  </button>
  <button class="control" :title="`Stop the run (${MODIFIER}+.)`" :disabled="run.state !== 'running'" @click="run.stop">
    <svg viewBox="0 0 10 10" aria-hidden="true"><rect x="0.5" y="0.5" width="9" height="9" rx="1" /></svg>Stop
  </button>
</template>

<style scoped>
svg {
  width: 10px;
  fill: currentColor;
}

.control.run,
.control.run:hover {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--on-accent);
  font-weight: 600;
}

.control.run:hover {
  filter: brightness(1.12);
}

.run:focus-visible {
  outline-offset: 1px;
}
</style>
