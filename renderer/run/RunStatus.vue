<script setup lang="ts">
import { computed } from 'vue'
import { useRunStore, type RunState } from './store'

const WORDS: Record<RunState, string> = {
  ready: 'Ready',
  running: 'Running',
  finished: 'Finished',
  failed: 'Failed',
  stopped: 'Stopped',
}

const run = useRunStore()
const duration = computed(() =>
  run.seconds < 60
    ? `${run.seconds.toFixed(run.state === 'running' ? 1 : 2)} s`
    : `${Math.floor(run.seconds / 60)} min ${Math.floor(run.seconds % 60)} s`,
)
</script>

<template>
  <div class="status">
    <span class="lamp" :class="run.state" />
    <span role="status" aria-label="Progress">{{ WORDS[run.state] }}</span>
    <span v-if="run.state !== 'ready'" class="duration">{{ duration }}</span>
  </div>
</template>

<style scoped>
.status {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 8px;
  margin-left: 8px;
  white-space: nowrap;
}

.duration {
  color: var(--faint-ink);
  font-variant-numeric: tabular-nums;
}

.lamp {
  width: 8px;
  height: 8px;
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
