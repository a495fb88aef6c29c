<script setup lang="ts">
// A system's equation, coefficients and solves.
import { computed, ref } from 'vue'
import type { SystemReport } from '../../engine/inspect/model'
import { formatQuantity } from '../../engine/picture/ticks'
import { describeMethod } from '../../engine/results/solve-log'
import { formatDuration } from '../../engine/support/durations'
import { counted } from '../../engine/support/format'
import LinePlot from '../plots/LinePlot.vue'
import AppIcon from '../widgets/AppIcon.vue'
import LineLink from '../widgets/LineLink.vue'
import { useInspectorStore } from './store'
import { describeSpan, vocabularyOf } from './wording'

const OUTCOMES = {
  converged: { icon: 'check', tone: 'good', words: 'converged' },
  unconverged: { icon: 'warning', tone: 'warning', words: 'not converged' },
  failed: { icon: 'error', tone: 'error', words: 'failed' },
}
const COLUMNS = {
  Picard: 'Nonlinear iterations',
  Linear: 'Iterations of all its linear solves',
  Residual: 'Of the last linear solve, relative',
  Time: 'Of the whole solve',
}

const { system } = defineProps<{ system: SystemReport }>()
const inspector = useInspectorStore()
const chosen = ref<number>()

const unknowns = computed(() => system.unknowns.flatMap((id) => inspector.items.find((item) => item.id === id) ?? []))
const solve = computed(() => system.solves.find(({ number }) => number === chosen.value) ?? system.solves.at(-1))
const histories = computed(() =>
  [
    { title: 'Relative change', xLabel: 'Picard iteration', values: solve.value?.changeHistory ?? [] },
    { title: 'Residual', xLabel: 'iteration of the last linear solve', values: solve.value?.residualHistory ?? [] },
  ]
    .filter(({ values }) => values.length > 0)
    .map(({ title, xLabel, values }) => ({
      title,
      curves: [{ name: title, times: values.map((_, index) => index + 1), values }],
      axes: { xLabel, logY: values.some((value) => value > 0), wholeX: true },
    })),
)
</script>

<template>
  <div class="equations" role="math">
    <div v-for="equation in vocabularyOf(system).equations" :key="equation">{{ equation }}</div>
  </div>
  <table class="table" aria-label="Unknowns and coefficients">
    <tbody>
      <tr v-for="{ key, name, detail, report } in unknowns" :key="key">
        <td>
          <button class="link" @click="inspector.chosen = key">{{ name }}</button>
        </td>
        <td>unknown; {{ detail }}</td>
        <td class="number"><LineLink :location="report.location" /></td>
      </tr>
      <tr v-for="{ name, values, location } in system.coefficients" :key="name">
        <td>{{ name }}</td>
        <td>{{ values ? describeSpan(values) : 'cannot be evaluated' }}</td>
        <td class="number"><LineLink :location="location" /></td>
      </tr>
    </tbody>
  </table>

  <template v-if="solve">
    <h3 class="heading">Solve {{ solve.number }}</h3>
    <p class="faint">
      {{ counted(solve.unknowns, 'unknown') }}, {{ solve.outcome === 'failed' ? solve.method : describeMethod(solve) }}
    </p>
    <p v-for="remark in solve.remarks" :key="remark" :class="solve.outcome === 'failed' ? 'error' : 'warning'">
      {{ remark }}
    </p>
    <div class="plots">
      <LinePlot v-for="history in histories" :key="history.title" v-bind="history" />
    </div>
    <table class="table" aria-label="Solves">
      <thead>
        <tr>
          <th>Solve</th>
          <th>Outcome</th>
          <th v-for="(meaning, name) in COLUMNS" :key="name" class="number" :title="meaning">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="row in [...system.solves].reverse()"
          :key="row.number"
          :class="{ chosen: row === solve }"
          @click="chosen = row.number"
        >
          <td>
            <button class="link" :aria-label="`Show solve ${row.number}`">{{ row.number }}</button>
          </td>
          <td>
            <span class="line"
              ><AppIcon :name="OUTCOMES[row.outcome].icon" :class="OUTCOMES[row.outcome].tone" />{{
                OUTCOMES[row.outcome].words
              }}</span
            >
          </td>
          <td class="number">{{ row.changeHistory.length || '–' }}</td>
          <td class="number">{{ row.linearIterations }}</td>
          <td class="number">
            {{ row.outcome === 'failed' && row.linearIterations === 0 ? '–' : formatQuantity(row.residual, 2) }}
          </td>
          <td class="number">{{ row.outcome === 'failed' ? '–' : formatDuration(row.seconds, 3) }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="system.solves[0].number > 1" class="faint">
      {{ counted(system.solves[0].number - 1, 'earlier solve') }} not kept.
    </p>
  </template>
  <p v-else class="placeholder">No solve of this system has ended.</p>
</template>

<style scoped>
.equations {
  padding: 14px 0;
  font:
    15px/1.6 'STIX Two Math',
    'Cambria Math',
    'DejaVu Serif',
    serif;
  text-align: center;
}

p:not(.placeholder) {
  margin: 4px 0;
  font-size: 12px;
}

.plots {
  display: grid;
  grid-auto-rows: 170px;
  grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
  gap: 12px;
  margin: 6px 0;
}

.good {
  color: var(--success);
}
</style>
