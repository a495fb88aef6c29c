<script setup lang="ts">
import { computed } from 'vue'
import type { Picture } from '../../engine/picture/picture'
import type { Reading } from '../../engine/picture/probe'
import type { Pixel } from '../../engine/picture/projection'
import { formatQuantity } from '../../engine/picture/ticks'
import { AXES } from '../../engine/support/format'

const { reading, pixel, picture } = defineProps<{ reading: Reading; pixel: Pixel; picture: Picture }>()

/** With the digits that tell one pixel from the next. */
const position = computed(() => {
  const { space, scale } = picture.projection
  const resolution = 10 ** Math.floor(Math.log10(space.unit / scale))
  return AXES.slice(0, picture.frame.dim).map((name, axis) => {
    const rounded = Math.round(reading.position[axis] / resolution) * resolution
    return `${name} ${formatQuantity(rounded, Math.min(Math.max(Math.ceil(Math.log10(Math.abs(rounded) / resolution + 1)), 1), 15))}`
  })
})
const placement = computed(() => ({
  top: `${pixel[1] + 14}px`,
  ...(pixel[0] < picture.width / 2 ? { left: `${pixel[0] + 14}px` } : { right: `${picture.width - pixel[0] + 8}px` }),
}))
</script>

<template>
  <div class="tip" role="tooltip" :style="placement">
    <div v-for="({ label, value }, index) in reading.values" :key="index">
      {{ label }} <strong>{{ formatQuantity(value, 5) }}</strong>
    </div>
    <div class="faint">{{ position.join(', ') }}</div>
  </div>
</template>

<style scoped>
.tip {
  position: absolute;
  z-index: 2;
  padding: 4px 8px;
  border: 1px solid var(--rule);
  border-radius: 5px;
  box-shadow: var(--shadow);
  background: var(--paper);
  font-size: 11px;
  white-space: nowrap;
  pointer-events: none;
}
</style>
