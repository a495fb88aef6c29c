<script setup lang="ts">
import { computed, ref } from 'vue'
import { describeState, type CaseState, type SweepRow, type SweepTable } from '../../engine/results/sweep'
import { showValue, type ParameterValue } from '../../engine/script/parameter'
import { formatNumber } from '../../engine/support/format'
import { host } from '../host'
import AppIcon from '../widgets/AppIcon.vue'
import { useSweepStore } from './store'

const TONES: Partial<Record<CaseState, string>> = {
  failed: 'error',
  interrupted: 'error',
  stopped: 'warning',
  waiting: 'faint',
}

const { table } = defineProps<{ table: SweepTable }>()
const sweep = useSweepStore()
const order = ref<{ column: number; sign: number }>()

const names = computed(() => [...table.parameters, 'state', ...table.results])
const rows = computed(() => {
  if (!order.value) return table.rows
  const { column, sign } = order.value
  const keyOf = (row: SweepRow): ParameterValue | null => [...row.parameters, row.state, ...row.results][column]
  const isBlank = (key: unknown): boolean => key === null || Number.isNaN(key)
  return [...table.rows].sort((first, second) => {
    const [a, b] = [keyOf(first), keyOf(second)]
    if (isBlank(a) || isBlank(b)) return Number(isBlank(a)) - Number(isBlank(b))
    return sign * (typeof a === 'number' && typeof b === 'number' ? a - b : String(a).localeCompare(String(b)))
  })
})

function sortBy(column: number): void {
  order.value = { column, sign: order.value?.column === column ? -order.value.sign : 1 }
}

function open({ name, hasProject }: SweepRow): void {
  if (hasProject) host.openCase(name)
}
</script>

<template>
  <table class="table" aria-label="Cases">
    <thead>
      <tr>
        <th
          v-for="(name, column) in names"
          :key="column"
          :class="{ result: column > table.parameters.length }"
          :aria-sort="order?.column === column ? (order.sign > 0 ? 'ascending' : 'descending') : undefined"
        >
          <button title="Sort" @click="sortBy(column)">
            {{ name }}<AppIcon v-if="order?.column === column" :class="{ turned: order.sign < 0 }" name="arrow-up" />
          </button>
        </th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="row in rows"
        :key="row.name"
        :class="{ chosen: row.name === sweep.openCase, openable: row.hasProject }"
        :aria-current="row.name === sweep.openCase"
        :tabindex="row.hasProject ? 0 : undefined"
        :title="row.hasProject ? `Open ${row.name}` : `${row.name} has no results to open`"
        @click="open(row)"
        @keydown.enter="open(row)"
      >
        <td v-for="(value, column) in row.parameters" :key="column">{{ value === null ? '' : showValue(value) }}</td>
        <td :class="TONES[row.state]">
          {{ describeState(row) }}
          <div v-if="row.state === 'finished' && row.note" class="warning">{{ row.note }}</div>
        </td>
        <template v-if="row.state === 'finished'">
          <td v-for="(value, column) in row.results" :key="column" class="number">
            {{ value === null ? '' : formatNumber(value) }}
          </td>
        </template>
        <td v-else class="note faint" :colspan="table.results.length || 1">{{ row.note }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
thead th {
  position: sticky;
  top: 0;
  background: var(--paper);
  vertical-align: bottom;

  &.result {
    text-align: right;
  }

  button {
    text-align: inherit;
  }

  .icon {
    height: 12px;
    vertical-align: middle;
  }

  .turned {
    rotate: 180deg;
  }
}

:is(th, td):first-child {
  padding-left: 12px;
}

td:not(.note) {
  white-space: nowrap;
}

.openable {
  cursor: pointer;

  &:hover:not(.chosen) {
    background: var(--hover);
  }
}
</style>
