<script setup lang="ts">
// The settings that belong to one kind of layer.
import { levelsOf } from '../../engine/picture/colour-scale'
import type { Layer, Point3 } from '../../engine/picture/frame'
import type { LayerSettings } from '../../engine/picture/settings'
import { parseNumber, showValue } from '../../engine/script/parameter'
import { AXES } from '../../engine/support/format'
import ValueField from '../widgets/ValueField.vue'

defineProps<{ layer: Layer }>()
const emit = defineEmits<{ change: [changes: LayerSettings] }>()

const numberIn = (event: Event): number => (event.target as HTMLInputElement).valueAsNumber
const unitVector = (axis: number): Point3 => AXES.map((_, other) => Number(other === axis)) as Point3

function setLevels(text: string): string | undefined {
  // A comma with no space after it may be a decimal comma, so it parts nothing.
  const levels = text.trim().split(/,?\s+/).map(parseNumber)
  if (!levels.every(Number.isFinite) || levels.length > 200)
    return 'Write up to 200 numbers with spaces between them, as in 0.25 0.5.'
  emit('change', { levels: levels.sort((a, b) => a - b) })
  return undefined
}
</script>

<template>
  <label v-if="layer.kind === 'contours' || layer.kind === 'isosurface'" class="line spacer">
    Levels
    <ValueField
      class="spacer"
      label="Levels"
      :text="
        levelsOf(layer)
          .map((level) => showValue(Number(level.toPrecision(8))))
          .join(' ')
      "
      :commit="setLevels"
    />
  </label>
  <div v-else-if="layer.kind === 'section'" class="line">
    <button
      v-for="(name, axis) in AXES"
      :key="name"
      class="control"
      :aria-label="`Across ${name}`"
      :aria-pressed="layer.normal[axis] === 1"
      @click="emit('change', { normal: unitVector(axis) })"
    >
      {{ name }}
    </button>
    <input
      type="range"
      aria-label="Position"
      max="1"
      step="0.01"
      :value="layer.position"
      @input="emit('change', { position: numberIn($event) })"
    />
  </div>
  <label v-else-if="layer.kind === 'volume'" class="line">
    Opacity
    <input
      type="range"
      max="1"
      step="0.02"
      :value="layer.opacity"
      @input="emit('change', { opacity: numberIn($event) })"
    />
  </label>
  <label v-else-if="layer.kind === 'points'" class="line">
    Size
    <input
      type="range"
      min="1"
      max="12"
      step="0.5"
      :value="layer.pointSize ?? 3"
      @input="emit('change', { pointSize: numberIn($event) })"
    />
  </label>
</template>
