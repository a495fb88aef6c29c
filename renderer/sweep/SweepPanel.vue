<script setup lang="ts">
import { tally } from '../../engine/results/sweep'
import { host } from '../host'
import CaseTable from './CaseTable.vue'
import { useSweepStore } from './store'
import SweepPlot from './SweepPlot.vue'

const sweep = useSweepStore()
</script>

<template>
  <template v-if="sweep.table">
    <p v-if="sweep.fault" class="notice">{{ sweep.fault }}</p>
    <div class="line summary">
      <strong class="clipped" :title="sweep.table.folder">{{ sweep.table.folder.split(/[\\/]/).at(-1) }}</strong>
      <span class="faint clipped">{{ tally(sweep.table.rows) }}</span>
    </div>
    <div :key="sweep.generation" class="parts">
      <div class="cases"><CaseTable :table="sweep.table" /></div>
      <SweepPlot
        v-if="sweep.table.results.length > 0 && sweep.table.parameters.length > 0"
        :table="sweep.table"
        class="plot"
      />
      <p v-else class="placeholder">
        The last value of each <code>record</code> is plotted here against a parameter, as the cases finish.
      </p>
    </div>
  </template>
  <p v-else class="placeholder">
    <button class="link" @click="host.openSweep()">Open a folder</button> that <code>diapir sweep</code> made, to see
    its cases here.
  </p>
</template>

<style scoped>
.summary {
  gap: 10px;
  padding: 8px 12px 2px;
  font-size: 12px;
}

.parts {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}

.cases {
  flex: 0 1 auto;
  min-height: 60px;
  overflow: auto;
}

.plot {
  flex: 1 0 min(50%, 300px);
}
</style>
