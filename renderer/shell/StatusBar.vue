<script setup lang="ts">
import { formatDuration } from '../../engine/support/durations'
import { counted } from '../../engine/support/format'
import { useEditorStore } from '../editor/store'
import { useRunStore, type RunState } from '../run/store'
import AppIcon from '../widgets/AppIcon.vue'
import { useShellStore } from './store'

const WORDS: Record<RunState, string> = {
  ready: 'Ready',
  running: 'Running',
  finished: 'Finished',
  failed: 'Failed',
  stopped: 'Stopped',
}

const run = useRunStore()
const editor = useEditorStore()
const shell = useShellStore()
</script>

<template>
  <footer>
    <span class="lamp" :class="run.state" />
    <span role="status" aria-label="Run state">{{ WORDS[run.state] }}</span>
    <span v-if="run.state !== 'ready'" class="faint">{{
      formatDuration(run.seconds, run.state === 'running' ? 1 : 2)
    }}</span>
    <template v-if="run.progress && run.state !== 'finished'">
      <progress aria-label="Progress" :value="run.progress.fraction" />
      <span class="faint">{{ Math.floor(100 * run.progress.fraction) }}%</span>
      <span class="faint clipped">{{ run.progress.text }}</span>
    </template>
    <span v-if="run.restored" class="faint">Stored results</span>
    <span v-if="run.outdated" class="warning">The {{ run.outdated }} changed since this run</span>
    <span class="spacer" />
    <span class="clipped" role="status" aria-label="News">{{ shell.news }}</span>
    <button
      v-if="editor.typeErrors > 0"
      class="error"
      title="Go to the next (F8)"
      @click="editor.ask({ action: 'editor.action.marker.next' })"
    >
      <AppIcon name="error" />{{ counted(editor.typeErrors, 'type error') }}
    </button>
  </footer>
</template>

<style scoped>
footer {
  display: flex;
  flex: none;
  align-items: center;
  gap: 10px;
  height: 24px;
  padding: 0 12px;
  border-top: 1px solid var(--rule);
  background: var(--chrome);
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
  user-select: none;
}

button {
  display: flex;
  align-items: center;
  gap: 4px;
}

.lamp {
  flex: none;
  width: 8px;
  height: 8px;
  margin-right: -3px;
  border-radius: 50%;
  background: var(--faint-ink);
}

.running {
  background: var(--accent);
}

.finished {
  background: var(--success);
}

.failed {
  background: var(--error);
}

.stopped {
  background: var(--warning);
}
</style>
