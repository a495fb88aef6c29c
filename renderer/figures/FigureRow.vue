<script setup lang="ts">
import { computed } from 'vue'
import type { FigureFrame } from '../../engine/figure/frame'
import FigureView from './FigureView.vue'
import { legendOf } from './legend'
import type { Pixel } from './projection'

/** Rather than squeeze a plot below this, the row wraps or the panel scrolls. */
const LEAST: Pixel = [220, 220]

/** `width` and `height` are those of the panel. */
const { frames, width, height } = defineProps<{ frames: FigureFrame[]; width: number; height: number }>()

const legends = computed(() => frames.map(legendOf))

/** The room for each figure's plot. All allow for the tallest legend, so that like plots come out alike. */
const rooms = computed(() => {
  const lines = Math.ceil(frames.length / Math.max(Math.floor(width / LEAST[0]), 1))
  const share = Math.floor(width / Math.ceil(frames.length / lines))
  const legend = Math.max(...legends.value.map((legend) => legend.height))
  return frames.map(({ size }): Pixel => [
    Math.min(size[0], share),
    Math.min(size[1] - legend, Math.max(height - legend, LEAST[1])),
  ])
})
</script>

<template>
  <div class="row">
    <FigureView
      v-for="(frame, index) in frames"
      :key="index"
      :frame="frame"
      :legend="legends[index]"
      :room="rooms[index]"
    />
  </div>
</template>

<style scoped>
.row {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  row-gap: 16px;
}
</style>
