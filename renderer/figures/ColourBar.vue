<script setup lang="ts">
import { computed, useId } from 'vue'
import { colourMaps, sampleColourMap } from '../../engine/figure/colour-maps'
import type { SurfaceLayer } from '../../engine/figure/frame'
import type { Axis } from './axes'
import AxisTicks from './AxisTicks.vue'
import { formatQuantity, formatRange, isConstant } from './ticks'

/** Of the bar, in pixels. The values at its ends stand above it. */
const [TOP, BOTTOM] = [13.5, 24.5]

const { layer, width } = defineProps<{ layer: SurfaceLayer; width: number }>()
const gradient = useId()

const constant = computed(() => isConstant(...layer.range))
const stops = computed(() => {
  const map = colourMaps[layer.colours]
  return constant.value ? Array<string>(2).fill(`rgb(${sampleColourMap(map, 0.5)})`) : map
})
const ends = computed(() => {
  if (constant.value) return ['', '']
  const { values, range } = layer
  const slack = 1e-8 * Math.max(-range[0], range[1])
  const [low, high] = formatRange(...range)
  // Values beyond a range that the script chose take the colour of its end.
  return [
    values.some((value) => value < range[0] - slack && value > -Infinity) ? `≤ ${low}` : low,
    values.some((value) => value > range[1] + slack && value < Infinity) ? `≥ ${high}` : high,
  ]
})

const axis = computed((): Axis => {
  const half = Math.min(0.42 * width, 170)
  const value = formatQuantity(layer.range[0], 6)
  return {
    name: constant.value ? `${layer.label || 'value'} = ${value} throughout` : layer.label,
    from: [Math.round(width / 2 - half) + 0.5, BOTTOM],
    to: [Math.round(width / 2 + half) + 0.5, BOTTOM],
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
      :y="TOP"
      :width="axis.to[0] - axis.from[0]"
      :height="BOTTOM - TOP"
      :fill="`url(#${gradient})`"
    />
    <text class="end" :x="axis.from[0]" :y="TOP - 4">{{ ends[0] }}</text>
    <text class="end" :x="axis.to[0]" :y="TOP - 4" text-anchor="end">{{ ends[1] }}</text>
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
  font-size: 10px;
}
</style>
