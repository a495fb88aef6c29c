<script setup lang="ts">
import { computed, ref } from 'vue'
import { colourMaps } from '../../engine/picture/colour-maps'
import { ColourScale, extentOf, fullRange } from '../../engine/picture/colour-scale'
import type { ColouredLayer, Layer } from '../../engine/picture/frame'
import type { LayerSettings } from '../../engine/picture/settings'
import { parseNumber, showValue } from '../../engine/script/parameter'
import ValueField from '../widgets/ValueField.vue'

/** `history` gives this layer in all of its figure's frames. */
const { layer, history } = defineProps<{ layer: ColouredLayer; history?: () => Layer[] }>()
const emit = defineEmits<{ change: [changes: LayerSettings] }>()
const scale = computed(() => new ColourScale(layer))
const refusal = ref<string>()

/** As on the bar, but as it would be typed. */
function showEnd(end: number): string {
  const [low, high] = scale.value.range
  const digits = high - low < 0.01 * Math.max(-low, high) ? 10 : 4
  return showValue(Number(scale.value.range[end].toPrecision(digits)))
}

function setEnd(end: number, text: string): string | undefined {
  const range: [number, number] = [...scale.value.range]
  range[end] = parseNumber(text)
  if (!Number.isFinite(range[end])) return `'${text}' is not a number. Write it as 0.5 or 1e21.`
  if (range[0] >= range[1]) return 'The low end must be below the high end.'
  if (layer.log && range[0] <= 0) return 'A log scale needs a positive range.'
  emit('change', { range })
  return undefined
}

function spanAllFrames(): void {
  emit('change', { range: fullRange(extentOf(...(history?.() ?? []).filter((past) => 'colours' in past)), layer.log) })
}
</script>

<template>
  <div class="line">
    <select
      class="field"
      aria-label="Colour map"
      :value="layer.colours"
      @change="emit('change', { colours: ($event.target as HTMLSelectElement).value })"
    >
      <option v-for="(_, name) in colourMaps" :key="name">{{ name }}</option>
    </select>
    <label class="line"
      ><input
        type="checkbox"
        :checked="layer.reversed"
        @change="emit('change', { reversed: !layer.reversed })"
      />Reverse</label
    >
    <label class="line"
      ><input type="checkbox" :checked="layer.log" @change="emit('change', { log: !layer.log })" />Log</label
    >
  </div>
  <div class="line">
    <ValueField
      v-for="(label, end) in ['Low end', 'High end']"
      :key="label"
      class="end"
      :label="label"
      :text="showEnd(end)"
      :commit="(text) => setEnd(end, text)"
      @refusal="refusal = $event"
    />
    <button
      class="control"
      title="Follow each frame's values"
      :aria-pressed="!layer.range"
      @click="emit('change', { range: null })"
    >
      Auto
    </button>
    <button v-if="history" class="control" title="One range for all frames" @click="spanAllFrames">All frames</button>
  </div>
  <span v-if="refusal" class="error" role="alert">{{ refusal }}</span>
</template>

<style scoped>
.end {
  width: 84px;
}
</style>
