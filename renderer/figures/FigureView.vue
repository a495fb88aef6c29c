<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import type { FigureFrame } from '../../engine/figure/frame'
import ArrowKey from './ArrowKey.vue'
import ColourBar from './ColourBar.vue'
import FigurePlot from './FigurePlot.vue'
import { HEIGHTS, type Legend } from './legend'
import { HOME, Projection, type Pixel } from './projection'

/** `room` is for the plot and its axes. */
const { frame, room } = defineProps<{ frame: FigureFrame; legend: Legend; room: Pixel }>()
const view = shallowRef(HOME)
const projection = computed(() => new Projection(frame, view.value, room))

/** The margins of a plot are unequal; this centres the title and legend on the plot itself. */
const indent = computed(() => {
  const { plot, width } = projection.value
  return 2 * plot.left + plot.width - width
})
const legendWidth = computed(() => room[0] - indent.value)
const row = (pixels: number): Record<string, string> => ({ height: `${pixels}px`, marginLeft: `${indent.value}px` })
</script>

<template>
  <figure :style="{ width: `${room[0]}px` }">
    <figcaption v-if="frame.title" :style="[row(HEIGHTS.title), { maxWidth: `${legendWidth}px` }]" :title="frame.title">
      {{ frame.title }}
    </figcaption>
    <FigurePlot :frame="frame" :projection="projection" @navigate="view = $event" />
    <ColourBar
      v-for="(layer, index) in legend.colourBars"
      :key="index"
      :layer="layer"
      :width="legendWidth"
      :style="row(HEIGHTS.colourBar)"
    />
    <ArrowKey
      v-for="(layer, index) in legend.arrowKeys"
      :key="index"
      :layer="layer"
      :projection="projection"
      :style="row(HEIGHTS.note)"
    />
    <div v-if="legend.hasGaps" class="gaps" :style="row(HEIGHTS.note)">Blank cells hold NaN or infinity.</div>
    <button v-if="view !== HOME" class="control" @click="view = HOME">Reset view</button>
  </figure>
</template>

<style scoped>
figure {
  position: relative;
  display: flex;
  flex: none;
  flex-direction: column;
  align-items: center;
  margin: 0;
  font-size: 11px;
  font-variant-numeric: tabular-nums;
  user-select: none;
}

figcaption {
  overflow: hidden;
  font-size: 13px;
  font-weight: 600;
  line-height: 24px;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.gaps {
  color: var(--warning);
}

.control {
  position: absolute;
  top: 0;
  right: 0;
  height: 22px;
  padding: 0 8px;
}
</style>
