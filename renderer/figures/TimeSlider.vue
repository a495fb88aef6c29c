<script setup lang="ts">
import { computed, onBeforeUnmount, ref } from 'vue'
import type { Shot } from '../../engine/results/stored'
import { counted } from '../../engine/support/format'
import IconButton from '../widgets/IconButton.vue'

/** A film takes about so long, at no fewer and no more frames a second than these. */
const [FILM_SECONDS, SLOWEST, FASTEST] = [8, 4, 30]

const { shots, index } = defineProps<{ shots: Shot[]; index: number }>()
const emit = defineEmits<{ seek: [index: number] }>()
const timer = ref<number>()
const total = computed(() => shots[shots.length - 1].number)

function pause(): void {
  clearInterval(timer.value)
  timer.value = undefined
}

function seek(wanted: number): void {
  pause()
  emit('seek', wanted)
}

function play(): void {
  const wanted = Math.max(shots.length / FILM_SECONDS, SLOWEST)
  const step = Math.max(1, Math.round(wanted / FASTEST))
  if (index === shots.length - 1) emit('seek', 0)
  timer.value = window.setInterval(
    () => {
      if (index + step >= shots.length - 1) seek(shots.length - 1)
      else emit('seek', index + step)
    },
    1000 / Math.min(wanted, FASTEST),
  )
}

onBeforeUnmount(pause)
</script>

<template>
  <div class="line time">
    <IconButton
      :icon="timer ? 'debug-pause' : 'play'"
      :label="timer ? 'Pause' : 'Play'"
      @click="timer ? pause() : play()"
    />
    <IconButton icon="chevron-left" label="Previous frame" :disabled="index === 0" @click="seek(index - 1)" />
    <IconButton
      icon="chevron-right"
      label="Next frame"
      :disabled="index === shots.length - 1"
      @click="seek(index + 1)"
    />
    <input
      class="spacer"
      type="range"
      aria-label="Frame"
      :max="shots.length - 1"
      :value="index"
      @input="seek(($event.target as HTMLInputElement).valueAsNumber)"
    />
    <span class="count" :style="{ minWidth: `${2 * String(total).length + 3}ch` }"
      >{{ shots[index].number }} / {{ total }}</span
    >
    <span v-if="shots.length < total" class="warning" title="There were too many to keep, so they were thinned evenly.">
      {{ counted(total - shots.length, 'frame') }} dropped
    </span>
  </div>
</template>

<style scoped>
.time {
  gap: 2px;
  height: 28px;
  padding: 0 10px 0 4px;
  font-size: 11px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
  user-select: none;
}

input,
span {
  margin-left: 6px;
}

.count {
  text-align: right;
}
</style>
