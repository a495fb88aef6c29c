<script setup lang="ts">
import { computed, ref } from 'vue'
import type { DeclaredParameter } from '../../engine/results/stored'
import { objection, parseValue, showValue, type ParameterValue } from '../../engine/script/parameter'
import { useEditorStore } from '../editor/store'
import IconButton from '../widgets/IconButton.vue'
import ValueField from '../widgets/ValueField.vue'
import { sliderOf } from './slider'

const { parameter, chosen } = defineProps<{ parameter: DeclaredParameter; chosen?: ParameterValue }>()
const emit = defineEmits<{ choose: [value: ParameterValue] }>()
const editor = useEditorStore()
/** While the slider is held. */
const sliding = ref<number>()
const refusal = ref<string>()

const value = computed(
  () => sliding.value ?? (chosen === undefined || objection(parameter, chosen) ? parameter.initial : chosen),
)
const slider = computed(() => (parameter.choices ? undefined : sliderOf(parameter)))
const controlOf = (event: Event): HTMLInputElement & HTMLSelectElement =>
  event.target as HTMLInputElement & HTMLSelectElement

function commit(text: string): string | undefined {
  const typed = parseValue(parameter, text)
  const reason = objection(parameter, typed)
  if (!reason) emit('choose', typed)
  return reason
}

function release(): void {
  emit('choose', value.value)
  sliding.value = undefined
}
</script>

<template>
  <div class="parameter">
    <div class="line">
      <button
        class="name clipped"
        :class="{ changed: value !== parameter.initial }"
        :title="parameter.name"
        tabindex="-1"
        @click="parameter.location && !parameter.location.file && editor.reveal(parameter.location.line)"
      >
        {{ parameter.name }} <span v-if="parameter.unit" class="faint">({{ parameter.unit }})</span>
      </button>
      <IconButton
        v-if="chosen !== undefined"
        icon="discard"
        class="faint"
        :label="`Back to the script's ${parameter.name}, ${showValue(parameter.initial)}`"
        @click="emit('choose', parameter.initial)"
      />
      <select
        v-if="parameter.choices"
        class="field"
        :aria-label="parameter.name"
        @change="emit('choose', parameter.choices[controlOf($event).selectedIndex])"
      >
        <option v-for="choice in parameter.choices" :key="choice" :selected="choice === value">
          {{ showValue(choice) }}
        </option>
      </select>
      <input
        v-else-if="typeof value === 'boolean'"
        type="checkbox"
        role="switch"
        :aria-label="parameter.name"
        :checked="value"
        @change="emit('choose', controlOf($event).checked)"
      />
      <ValueField
        v-else
        :text="showValue(value)"
        :label="parameter.name"
        :commit="commit"
        @refusal="refusal = $event"
      />
    </div>
    <input
      v-if="slider"
      type="range"
      :aria-label="`${parameter.name} slider`"
      :aria-valuetext="showValue(value)"
      :max="slider.stops"
      :value="slider.positionOf(Number(value))"
      @input="sliding = slider.valueAt(controlOf($event).valueAsNumber)"
      @change="release"
    />
    <p v-if="refusal" class="error" role="alert">{{ refusal }}</p>
    <p v-else-if="parameter.description" class="faint">{{ parameter.description }}</p>
  </div>
</template>

<style scoped>
.parameter {
  display: flex;
  flex-direction: column;
  gap: 3px;
  padding: 6px 12px;
  font-size: 12px;
}

.line {
  gap: 2px;
  min-height: 24px;
}

.name {
  flex: 1;
  text-align: left;
}

.changed {
  font-weight: 600;
}

.field {
  height: 24px;
}

input.field {
  width: 72px;
  text-align: right;
}

select {
  max-width: 60%;
}

p {
  margin: 0;
  font-size: 11px;
}
</style>
