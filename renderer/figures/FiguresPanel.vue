<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef } from 'vue'
import { counted } from '../../engine/support/format'
import { MODIFIER } from '../shell/keys'
import PanelFrame from '../shell/PanelFrame.vue'
import FigureRow from './FigureRow.vue'
import { paintFailure } from './paint-queue'
import { MAX_ROWS, useFiguresStore } from './store'

const figures = useFiguresStore()
const scroller = useTemplateRef('scroller')
const room = shallowRef({ width: 0, height: 0 })

const observer = new ResizeObserver(([{ contentRect }]) => (room.value = contentRect))
onMounted(() => scroller.value && observer.observe(scroller.value))
onBeforeUnmount(() => observer.disconnect())

const hint = computed(() =>
  figures.rows.size > 0 ? `${MODIFIER}+scroll zooms · drag pans or turns · double-click resets` : undefined,
)
</script>

<template>
  <PanelFrame label="Figures" :hint="hint">
    <p v-if="paintFailure" class="notice" role="alert">{{ paintFailure }}</p>
    <p v-if="figures.dropped > 0" class="notice">
      {{ counted(figures.dropped, 'earlier figure') }} dropped; the last {{ MAX_ROWS }} are kept. Showing one Figure
      again updates it in place.
    </p>
    <div ref="scroller" class="rows">
      <FigureRow
        v-for="[key, frames] in figures.rows"
        :key="key"
        :frames="frames"
        :width="room.width"
        :height="room.height"
      />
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

/* Centres the figures while they fit, which justify-content would do at the cost of scrolling to the top. */
.row:first-child {
  margin-top: auto;
}

.row:last-child {
  margin-bottom: auto;
}
</style>
