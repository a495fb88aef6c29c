<script setup lang="ts">
import { computed } from 'vue'
import type { FigureFrame, Layer } from '../../engine/picture/frame'
import type { FigureSettings, LayerSettings } from '../../engine/picture/settings'
import IconButton from '../widgets/IconButton.vue'
import ColourSettings from './ColourSettings.vue'
import ShapeSettings from './ShapeSettings.vue'

type Layers = NonNullable<FigureSettings['layers']>

const NAMES: Record<Layer['kind'], string> = {
  surface: 'Surface',
  contours: 'Contours',
  mesh: 'Mesh',
  arrows: 'Arrows',
  streamlines: 'Streamlines',
  section: 'Cross-section',
  isosurface: 'Isosurface',
  volume: 'Volume',
  points: 'Points',
}

const { frame, settings, series } = defineProps<{
  frame: FigureFrame
  settings: Layers
  series?: () => FigureFrame[]
}>()
const emit = defineEmits<{ change: [layers: Layers] }>()
const layers = computed(() => frame.layers.map((layer, index) => ({ ...layer, ...settings[index] }) as Layer))

function change(index: number, changes: LayerSettings): void {
  emit('change', { ...settings, [index]: { ...settings[index], ...changes } })
}

function reset(index: number): void {
  emit('change', Object.fromEntries(Object.entries(settings).filter(([key]) => key !== String(index))))
}
</script>

<template>
  <div v-for="(layer, index) in layers" :key="index" class="layer" role="group" :aria-label="NAMES[layer.kind]">
    <div class="line">
      <label class="line spacer clipped">
        <input
          type="checkbox"
          :checked="!settings[index]?.hidden"
          @change="change(index, { hidden: !settings[index]?.hidden })"
        />
        <strong>{{ NAMES[layer.kind] }}</strong>
        <span class="faint clipped">{{ layer.label }}</span>
      </label>
      <IconButton
        v-if="settings[index]"
        icon="discard"
        class="faint"
        label="Back to the script's settings"
        @click="reset(index)"
      />
    </div>
    <div v-if="!settings[index]?.hidden" class="settings">
      <ColourSettings
        v-if="'colours' in layer"
        :layer="layer"
        :history="series && (() => series!().flatMap(({ layers }) => layers[index] ?? []))"
        @change="change(index, $event)"
      />
      <ShapeSettings :layer="layer" @change="change(index, $event)" />
    </div>
  </div>
</template>

<style scoped>
.layer > .line {
  height: 24px;
}

strong {
  font-weight: 600;
}

.settings {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 14px;
  padding-left: 19px;

  &:has(*) {
    padding-bottom: 4px;
  }

  :deep(.field),
  :deep(.control) {
    height: 22px;
  }

  :deep(.line) {
    flex-wrap: wrap;
  }
}
</style>
