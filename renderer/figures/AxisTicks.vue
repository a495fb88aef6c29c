<script setup lang="ts">
import { computed } from 'vue'
import type { Axis } from './axes'
import type { Pixel } from './projection'
import { scaleBetween } from './ticks'

const TICK_LENGTH = 4
/** Of a digit, in pixels. */
const GLYPH: Pixel = [7, 12]

const { axis } = defineProps<{ axis: Axis; italic?: boolean }>()

const upright = computed(() => Math.abs(axis.outward[0]) > 0.95)
const scale = computed(() => {
  const length = Math.hypot(axis.to[0] - axis.from[0], axis.to[1] - axis.from[1])
  const dense = scaleBetween(...axis.range, length / 36)
  const widest = GLYPH[0] * Math.max(0, ...dense.ticks.map(({ label }) => label.length))
  return upright.value ? dense : scaleBetween(...axis.range, length / Math.max(widest + 16, 36))
})

/** The point beside a fraction of the axis, at a distance from it. */
function beside(fraction: number, distance: number): Pixel {
  return axis.from.map((start, k) => start + (axis.to[k] - start) * fraction + axis.outward[k] * distance) as Pixel
}

/** How far a text reaches from its middle, in the outward direction. */
function reach(text: string): number {
  return (Math.abs(axis.outward[0]) * text.length * GLYPH[0] + Math.abs(axis.outward[1]) * GLYPH[1]) / 2
}

const marks = computed(() =>
  scale.value.ticks.map(({ fraction }) => `M${beside(fraction, 0)}L${beside(fraction, TICK_LENGTH)}`).join(''),
)

const namePlace = computed(() => {
  const labels = 2 * Math.max(0, ...scale.value.ticks.map(({ label }) => reach(label)))
  const place = `translate(${beside(0.5, TICK_LENGTH + labels + (upright.value ? 18 : 15))})`
  return upright.value && scale.value.note ? `${place} rotate(-90)` : place
})
</script>

<template>
  <g class="axis" :data-axis="axis.name">
    <path :d="marks" />
    <text
      v-for="{ fraction, label } in scale.ticks"
      :key="label"
      class="tick"
      :transform="`translate(${beside(fraction, TICK_LENGTH + 4 + reach(label))})`"
    >
      {{ label }}
    </text>
    <text class="name" :transform="namePlace">
      <tspan :font-style="italic ? 'italic' : undefined">{{ axis.name }}</tspan>
      <tspan v-if="scale.note">{{ ` (${scale.note})` }}</tspan>
    </text>
  </g>
</template>

<style scoped>
path {
  stroke: currentColor;
}

text {
  fill: currentColor;
  text-anchor: middle;
  dominant-baseline: central;
}

.name {
  font-size: 12px;
}
</style>
