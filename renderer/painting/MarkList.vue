<script setup lang="ts">
import { useId } from 'vue'
import type { Mark } from '../../engine/picture/marks'
import type { Pixel } from '../../engine/picture/projection'

defineProps<{ marks: readonly Mark[] }>()
const id = useId()

const outline = (paths: Pixel[][]): string => paths.map((path) => `M${path.join('L')}`).join('')
</script>

<template>
  <template v-for="(mark, index) in marks" :key="index">
    <text
      v-if="mark.kind === 'text'"
      :data-role="mark.role"
      :transform="`translate(${mark.at})${mark.upright ? ' rotate(-90)' : ''}`"
      :fill="mark.colour"
      :font-size="mark.size"
      :font-weight="mark.style === 'bold' ? 600 : undefined"
      :font-style="mark.style === 'italic' ? 'italic' : undefined"
      :text-anchor="mark.anchor ?? 'middle'"
      dominant-baseline="central"
      :textContent.prop="mark.text"
    />
    <path
      v-else-if="mark.kind === 'lines'"
      :d="outline(mark.paths)"
      fill="none"
      :stroke="mark.colour"
      :stroke-width="mark.width"
      stroke-linecap="square"
    />
    <path v-else-if="mark.kind === 'shapes'" :d="outline(mark.paths)" :fill="mark.colour" />
    <template v-else>
      <linearGradient :id="`${id}-${index}`">
        <stop
          v-for="(colour, stop) in mark.map"
          :key="stop"
          :offset="stop / (mark.map.length - 1)"
          :stop-color="colour"
        />
      </linearGradient>
      <rect
        :x="mark.from[0]"
        :y="mark.from[1]"
        :width="mark.to[0] - mark.from[0]"
        :height="mark.to[1] - mark.from[1]"
        :fill="`url(#${id}-${index})`"
      />
    </template>
  </template>
</template>
