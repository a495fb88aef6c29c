<script setup lang="ts">
import { computed } from 'vue'
import { MAX_CURVES } from '../../engine/results/plots'
import { counted } from '../../engine/support/format'
import { useRunStore } from '../run/store'
import LinePlot from './LinePlot.vue'

const run = useRunStore()
const thinned = computed(() =>
  run.plots.filter(({ curves }) => curves.some(({ times, recorded }) => times.length < recorded)),
)
</script>

<template>
  <p v-if="run.dropped.points > 0" class="notice">
    {{ counted(run.dropped.points, 'point') }} dropped: only the first {{ MAX_CURVES }} curves are kept.
  </p>
  <p v-if="thinned.length > 0" class="notice">
    Too many points to keep. Thinned evenly, also for export: {{ thinned.map(({ name }) => name).join(', ') }}.
  </p>
  <div v-if="run.plots.length > 0" class="plots scrolling" :class="{ stale: run.stale.plots }">
    <LinePlot
      v-for="{ name, curves, xLabel, logX, logY } in run.plots"
      :key="name"
      :title="name"
      :curves="curves"
      :axes="{ xLabel, logX, logY }"
    />
  </div>
  <p v-else class="placeholder">What a script passes to <code>record('vrms', time, value)</code> is plotted here.</p>
</template>

<style scoped>
.plots {
  display: grid;
  grid-auto-rows: minmax(160px, 1fr);
  grid-template-columns: repeat(auto-fit, minmax(250px, 1fr));
  gap: 8px 14px;
  padding: 6px 8px 4px 12px;
}
</style>
