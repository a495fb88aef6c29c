<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { SweepTable } from '../../engine/results/sweep'
import LinePlot from '../plots/LinePlot.vue'
import { allPositive, curvesOf, spansWidely } from './curves'

const { table } = defineProps<{ table: SweepTable }>()
/** What the user chose; the rest follows the table. */
const chosen = ref<{ result?: string; parameter?: string; logX?: boolean; logY?: boolean }>({})

const result = computed(() => table.results.find((name) => name === chosen.value.result) ?? table.results[0])
const parameter = computed(() => {
  const finished = table.rows.filter(({ state }) => state === 'finished')
  const counts = table.parameters.map((_, at) => new Set(finished.map((row) => row.parameters[at])).size)
  const richest = table.parameters[counts.indexOf(Math.max(...counts))]
  return table.parameters.find((name) => name === chosen.value.parameter) ?? richest
})
const plot = computed(() => curvesOf(table, parameter.value, result.value))
const scales = computed(() => {
  const { curves, categories } = plot.value
  const scale = (key: 'times' | 'values', wish: boolean | undefined): { possible: boolean; log: boolean } => {
    const values = curves.flatMap((curve) => curve[key])
    const possible = allPositive(values) && !(categories && key === 'times')
    return { possible, log: possible && (wish ?? spansWidely(values)) }
  }
  return { logX: scale('times', chosen.value.logX), logY: scale('values', chosen.value.logY) }
})

watch(result, () => (chosen.value.logY = undefined))
watch(parameter, () => (chosen.value.logX = undefined))

const valueOf = (event: Event): string => (event.target as HTMLSelectElement).value
</script>

<template>
  <div class="sweep-plot">
    <div class="line choices">
      <select class="field" aria-label="Result" :value="result" @change="chosen.result = valueOf($event)">
        <option v-for="name in table.results" :key="name" :value="name">{{ name }}</option>
      </select>
      <span class="faint">against</span>
      <select class="field" aria-label="Parameter" :value="parameter" @change="chosen.parameter = valueOf($event)">
        <option v-for="name in table.parameters" :key="name" :value="name">{{ name }}</option>
      </select>
      <span class="spacer" />
      <label v-for="({ possible, log }, key) in scales" :key="key" class="line" :class="{ faint: !possible }">
        <input type="checkbox" :checked="log" :disabled="!possible" @change="chosen[key] = !log" />
        log {{ key === 'logX' ? 'x' : 'y' }}
      </label>
    </div>
    <LinePlot
      v-if="plot.curves.length > 0"
      class="spacer"
      :title="result"
      :curves="plot.curves"
      :axes="{ xLabel: parameter, logX: scales.logX.log, logY: scales.logY.log, categories: plot.categories }"
    />
  </div>
</template>

<style scoped>
.sweep-plot {
  display: flex;
  flex-direction: column;
  gap: 6px;
  padding: 8px 8px 4px 12px;
  font-size: 12px;
}

/* A curve's name ends in a number, and its value follows. */
:deep(.key .faint)::after {
  content: ':';
}

.choices {
  white-space: nowrap;
}
</style>
