<script setup lang="ts">
import { computed } from 'vue'
import type { ArrowsLayer } from '../../engine/figure/frame'
import { ARROW_COLOUR, arrowShape, longestArrow, RIM_COLOUR, RIM_WIDTH } from './arrow-geometry'
import type { Projection } from './projection'
import { formatQuantity } from './ticks'

const { layer, projection } = defineProps<{ layer: ArrowsLayer; projection: Projection }>()
const length = computed(() => longestArrow(layer, projection))

function path(rim: number): string {
  return arrowShape(length.value, rim)
    .map((polygon) => `M${polygon.join('L')}Z`)
    .join('')
}
</script>

<template>
  <div class="arrow-key">
    <template v-if="layer.largest > 0">
      <svg :width="length + 6" height="12" :viewBox="`${-length / 2 - 3} -6 ${length + 6} 12`">
        <path :d="path(RIM_WIDTH)" :fill="`rgb(${RIM_COLOUR})`" />
        <path :d="path(0)" :fill="`rgb(${ARROW_COLOUR})`" />
      </svg>
      {{ layer.label && `${layer.label}, ` }}longest arrow: {{ formatQuantity(layer.largest, 3) }}
    </template>
    <template v-else>{{ layer.label || 'vector' }} = 0 throughout</template>
  </div>
</template>

<style scoped>
.arrow-key {
  display: flex;
  align-items: center;
  gap: 6px;
  white-space: nowrap;
}
</style>
