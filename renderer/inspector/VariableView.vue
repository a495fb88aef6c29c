<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ModelReport } from '../../engine/inspect/model'
import FigureView from '../figures/FigureView.vue'
import { roomsOf } from '../figures/rooms'
import type { Size } from '../widgets/size'
import type { Item } from './items'
import { componentName, fieldFrame, STYLES, stylesOf, swarmFrame, type Aspect, type Style } from './variable-frame'

const CHOICES_HEIGHT = 36

const { item, model, size } = defineProps<{ item: Item; model: ModelReport; size: Size }>()
const aspect = ref<Aspect>('magnitude')
const style = ref<Style>('section')

const variable = computed(() => (item.kind === 'variable' ? item.report : undefined))
const swarm = computed(() => model.swarms.find(({ id }) => id === item.owner))
const frame = computed(() =>
  swarm.value
    ? swarmFrame(item.mesh, swarm.value, variable.value, item.name, aspect.value)
    : variable.value && fieldFrame(item.mesh, variable.value, item.name, aspect.value, style.value),
)
const sight = computed(() => size.height - CHOICES_HEIGHT)
</script>

<template>
  <div class="line choices" :style="{ height: `${CHOICES_HEIGHT}px` }">
    <select v-if="variable && variable.components > 1" v-model="aspect" class="field" aria-label="Component">
      <option value="magnitude">Magnitude</option>
      <option v-for="(_, component) in variable.components" :key="component" :value="component">
        Component {{ componentName(variable, item.mesh.dim, component) }}
      </option>
    </select>
    <select v-if="variable && !swarm && item.mesh.dim === 3" v-model="style" class="field" aria-label="Shown as">
      <option v-for="name in stylesOf(variable)" :key="name" :value="name">{{ STYLES[name] }}</option>
    </select>
  </div>
  <FigureView
    v-if="frame"
    class="centred"
    :frame="frame"
    :view-key="`${item.key} ${frame.dim} ${frame.layers[0].kind} ${aspect}`"
    :room="roomsOf([frame], size.width, sight)[0]"
    :sight="sight"
  />
  <p v-else class="placeholder">
    The run's variables were too large to keep them all. Draw this one from the script, with a Figure.
  </p>
</template>

<style scoped>
.choices {
  font-size: 12px;
}

.centred {
  margin: 0 auto;
}
</style>
