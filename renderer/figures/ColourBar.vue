<script setup lang="ts">
import { computed, useId } from 'vue'
import { colourMaps, sampleColourMap } from '../../engine/figure/colour-maps'
import type { SurfaceLayer } from '../../engine/figure/frame'
import type { Axis } from './axes'
import AxisTicks from './AxisTicks.vue'
import { formatQuantity, formatRange, isConstant } from './ticks'

const THICKNESS = 11

const { layer, width } = defineProps<{ layer: SurfaceLayer; width: number }>()
const gradient = useId()

const constant = computed(() => isConstant(...layer.range))
const stops = computed(() => {
  const map = colourMaps[layer.colours]
  return constant.value ? Array<string>(2).fill(`rgb(${sampleColourMap(map, 0.5)})`) : map
})
const ends = computed(() => (constant.value ? ['', ''] : formatRange(...layer.range)))

const axis = computed((): Axis => {
  const room = 20 + 7 * Math.max(...ends.value.map((end) => end.length))
  const half = Math.min(Math.max(width / 2 - room, 30), 170)
  const value = formatQuantity(layer.range[0], 6)
  return {
    name: constant.value ? `${layer.label || 'value'} = ${value} throughout` : layer.label,
    from: [Math.round(width / 2 - half) + 0.5, THICKNESS + 0.5],
    to: [Math.round(width / 2 + half) + 0.5, THICKNESS + 0.5],
    range: layer.range,
    outward: [0, 1],
  }
})
</script>

<template>
  <svg class="colour-bar" :width="width">
    <linearGradient :id="gradient">
      <stop v-for="(colour, index) in stops" :key="index" :offset="index / (stops.length - 1)" :stop-color="colour" />
    </linearGradient>
    <rect
      :x="axis.from[0]"
      y="0.5"
      :width="axis.to[0] - axis.from[0]"
      :height="THICKNESS"
      :fill="`url(#${gradient})`"
    />
    <text class="end" :x="axis.from[0] - 6" :y="THICKNESS - 1" text-anchor="end">{{ ends[0] }}</text>
    <text class="end" :x="axis.to[0] + 6" :y="THICKNESS - 1">{{ ends[1] }}</text>
    <AxisTicks :axis="axis" />
  </svg>
</template>

<style scoped>
svg {
  overflow: visible;
}

rect {
  stroke: currentColor;
}

.end {
  fill: var(--faint-ink);
}
</style>
