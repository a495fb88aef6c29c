<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef } from 'vue'
import { counted } from '../../engine/support/format'
import { MODIFIER } from '../shell/keys'
import PanelFrame from '../shell/PanelFrame.vue'
import FigureView from './FigureView.vue'
import { webGlWorks } from './paint-queue'
import { MAX_ROWS, useFiguresStore } from './store'

/** A row wraps rather than squeeze its figures below this many pixels. */
const LEAST_WIDTH = 250

const figures = useFiguresStore()
const scroller = useTemplateRef('scroller')
const room = shallowRef({ width: 0, height: 0 })

const observer = new ResizeObserver(([{ contentRect }]) => (room.value = contentRect))
onMounted(() => scroller.value && observer.observe(scroller.value))
onBeforeUnmount(() => observer.disconnect())

const hint = computed(() =>
  figures.rows.size > 0 ? `${MODIFIER}+scroll zooms · drag pans or turns · double-click resets` : undefined,
)

function widthOfOne(among: number): number {
  const lines = Math.ceil(among / Math.max(Math.floor(room.value.width / LEAST_WIDTH), 1))
  return Math.floor(room.value.width / Math.ceil(among / lines))
}
</script>

<template>
  <PanelFrame label="Figures" :hint="hint">
    <p v-if="!webGlWorks" class="notice" role="alert">
      Figures cannot be drawn: WebGL 2 is not available, even in software. Models still run, and writeVtu saves their
      fields for ParaView.
    </p>
    <p v-if="figures.dropped > 0" class="notice">
      {{ counted(figures.dropped, 'earlier figure') }} dropped; the last {{ MAX_ROWS }} are kept. Showing one Figure
      again updates it in place.
    </p>
    <div ref="scroller" class="rows">
      <div v-for="[key, frames] in figures.rows" :key="key" class="row">
        <FigureView
          v-for="(frame, index) in frames"
          :key="index"
          :frame="frame"
          :width="widthOfOne(frames.length)"
          :height="room.height"
        />
      </div>
      <p v-if="figures.rows.size === 0" class="placeholder">
        Press Run, or {{ MODIFIER }}+Enter.<br />The figures that the script shows appear here.
      </p>
    </div>
  </PanelFrame>
</template>

<style scoped>
.rows {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 16px;
  padding: 0 0 6px 12px;
  overflow: hidden scroll;
  contain: strict;
}

.row {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  row-gap: 16px;
}

/* Centres the figures while they fit, which justify-content would do at the cost of scrolling to the top. */
.row:first-child {
  margin-top: auto;
}

.row:last-child {
  margin-bottom: auto;
}
</style>
