<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import type { FigureFrame } from '../../engine/figure/frame'
import ArrowKey from './ArrowKey.vue'
import ColourBar from './ColourBar.vue'
import FigurePlot from './FigurePlot.vue'
import { HOME, Projection } from './projection'

/** In pixels. */
const HEIGHTS = { title: 24, colourBar: 54, note: 20 }
/** A short panel shrinks a figure only so far; then it scrolls. */
const LEAST_HEIGHT = 240

/** `width` and `height` are the room that the panel has for this figure. */
const { frame, width, height } = defineProps<{ frame: FigureFrame; width: number; height: number }>()
const view = shallowRef(HOME)

const surfaces = computed(() => frame.layers.filter((layer) => layer.kind === 'surface'))
const colourBars = computed(() =>
  surfaces.value.filter((layer) => layer.colourBar && layer.values.some(Number.isFinite)),
)
const arrows = computed(() => frame.layers.filter((layer) => layer.kind === 'arrows'))
const hasGaps = computed(() => surfaces.value.some((layer) => !layer.values.every(Number.isFinite)))

const projection = computed(() => {
  const legend =
    (frame.title ? HEIGHTS.title : 0) +
    colourBars.value.length * HEIGHTS.colourBar +
    (arrows.value.length + Number(hasGaps.value)) * HEIGHTS.note
  const tallest = Math.min(frame.size[1], Math.max(height, LEAST_HEIGHT + legend))
  return new Projection(frame, view.value, [Math.min(frame.size[0], width), tallest - legend])
})

/** The margins of a plot are unequal; this centres the title and legend on the plot itself. */
const indent = computed(() => {
  const { plot, width } = projection.value
  return 2 * plot.left + plot.width - width
})
const legendWidth = computed(() => Math.min(frame.size[0], width) - indent.value)
const row = (pixels: number): Record<string, string> => ({ height: `${pixels}px`, marginLeft: `${indent.value}px` })
</script>

<template>
  <figure :style="{ width: `${Math.min(frame.size[0], width)}px` }">
    <figcaption v-if="frame.title" :style="[row(HEIGHTS.title), { maxWidth: `${legendWidth}px` }]" :title="frame.title">
      {{ frame.title }}
    </figcaption>
    <FigurePlot :frame="frame" :projection="projection" @navigate="view = $event" />
    <ColourBar
      v-for="(layer, index) in colourBars"
      :key="index"
      :layer="layer"
      :width="legendWidth"
      :style="row(HEIGHTS.colourBar)"
    />
    <ArrowKey
      v-for="(layer, index) in arrows"
      :key="index"
      :layer="layer"
      :projection="projection"
      :style="row(HEIGHTS.note)"
    />
    <div v-if="hasGaps" class="gaps" :style="row(HEIGHTS.note)">Blank cells hold NaN or infinity.</div>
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
