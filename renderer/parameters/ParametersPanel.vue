<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import type { DeclaredParameter } from '../../engine/results/stored'
import type { Parameter, ParameterValue } from '../../engine/script/parameter'
import { useDocumentStore } from '../document/store'
import { useRunStore } from '../run/store'
import { useSettingsStore } from '../shell/settings'
import ParameterControl from './ParameterControl.vue'

/** A held arrow key changes a slider many times a second. */
const SETTLE_MILLISECONDS = 120

const model = useDocumentStore()
const run = useRunStore()
const settings = useSettingsStore()
let timer: number | undefined

/** What the text shows, until a run has said what there really is. */
const written = shallowRef<DeclaredParameter[]>([])
const parameters = computed(() =>
  run.state === 'finished' || run.parameters.length > 0 ? run.parameters : written.value,
)

watch(
  () => [model.source, run.state, model.generation] as const,
  async ([source, state]) => {
    if (state !== 'ready') return
    const found = source.includes('param') ? (await import('./discovery')).parametersIn(source) : []
    if (source === model.source) written.value = found ?? written.value
  },
  { immediate: true },
)
watch(
  () => model.generation,
  () => (written.value = []),
  { flush: 'sync' },
)

/** The script's own value is not stored, so that the parameter goes on to follow the script. */
function choose({ name, initial }: Parameter, value: ParameterValue): void {
  const others = Object.entries(model.parameters).filter(([other]) => other !== name)
  model.setParameters(Object.fromEntries(value === initial ? others : [...others, [name, value]]))
  const { generation } = model
  clearTimeout(timer)
  if (settings.values.autoRun)
    timer = window.setTimeout(() => model.generation === generation && run.start(), SETTLE_MILLISECONDS)
}
</script>

<template>
  <template v-if="parameters.length > 0">
    <div class="scrolling">
      <ParameterControl
        v-for="parameter in parameters"
        :key="`${model.generation} ${parameter.name}`"
        :parameter="parameter"
        :chosen="model.parameters[parameter.name]"
        @choose="choose(parameter, $event)"
      />
    </div>
    <label class="line">
      <input
        type="checkbox"
        :checked="settings.values.autoRun"
        @change="settings.prefer({ autoRun: !settings.values.autoRun })"
      />
      Rerun on a change
    </label>
  </template>
  <p v-else class="placeholder">Each <code>param('Ra', 1e4)</code> of the script is a control here.</p>
</template>

<style scoped>
.scrolling {
  padding: 4px 0;
}

label {
  padding: 6px 12px;
  border-top: 1px solid var(--rule);
  font-size: 12px;
  user-select: none;
}
</style>
