<script setup lang="ts">
// The effective condition, wall by wall and component by component.
import { computed } from 'vue'
import type {
  MeshReport,
  ModelReport,
  ScriptLocation,
  Stretch,
  SystemReport,
  WallReport,
} from '../../engine/inspect/model'
import { formatQuantity } from '../../engine/picture/ticks'
import { AXES } from '../../engine/support/format'
import LineLink from '../widgets/LineLink.vue'
import { Nodes } from './nodes'
import { describeStretch, nameOfWall, vocabularyOf } from './wording'

/** A flow this small beside the largest is the solver's rounding. */
const ROUNDING = 1e-11

const { model, mesh, system } = defineProps<{
  model: ModelReport
  mesh: MeshReport
  system: SystemReport
  chosen?: string
}>()
defineEmits<{ choose: [wall: WallReport['name']] }>()

const words = computed(() => vocabularyOf(system))
const rows = computed(() => {
  const { walls, interior } = system.boundary
  const all = walls.map((wall, index) => ({
    ...wall,
    usual: nameOfWall(wall, new Nodes(mesh).isFlat(index) ? index >> 1 : undefined),
    counts: !mesh.periodic[index >> 1],
  }))
  const inside = {
    ...interior,
    name: 'interior' as const,
    faceCount: 0,
    usual: undefined,
    counts: interior.components.length === 1,
  }
  return interior.components.flat().length > 0 ? [...all, inside] : all
})
const flows = computed(() => rows.value.filter(({ counts }) => counts).map(({ inflow }) => inflow))
const net = computed(() =>
  flows.value.reduce((sum, flow) => (sum === undefined || flow === undefined ? undefined : sum + flow), 0),
)

function flow(value: number | undefined): string {
  if (value === undefined) return '–'
  const largest = Math.max(...flows.value.map((other) => Math.abs(other ?? 0)))
  return formatQuantity(Math.abs(value) < ROUNDING * largest ? 0 : value)
}

function locationsOf({ conditions }: Stretch): ScriptLocation[] {
  const found = conditions.flatMap((id) => model.conditions.find((condition) => condition.id === id)?.location ?? [])
  return [...new Map(found.map((location) => [`${location.file} ${location.line}`, location])).values()]
}
</script>

<template>
  <table class="table" aria-label="Conditions in force">
    <thead>
      <tr>
        <th>Wall</th>
        <th>Condition</th>
        <th class="number">{{ words.inflow }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in rows" :key="row.name" :class="{ chosen: row.name === chosen }" :data-wall="row.name">
        <th scope="row">
          <span v-if="row.name === 'interior'">interior</span>
          <button v-else class="link" :aria-label="`Select the ${row.name} wall`" @click="$emit('choose', row.name)">
            {{ row.name }}
          </button>
          <div v-if="row.usual" class="faint usual">{{ row.usual }}</div>
        </th>
        <td>
          <template v-for="(stretches, component) in row.components" :key="component">
            <div
              v-for="stretch in stretches"
              :key="stretch.kind"
              class="stretch"
              :class="{ faint: stretch.kind === 'natural', error: stretch.kind === 'conflict' }"
            >
              <i v-if="row.components.length > 1">{{ AXES[component] }}</i>
              <span>{{ describeStretch(stretch, row.faceCount, words) }}</span>
              <LineLink v-for="location in locationsOf(stretch)" :key="location.line" :location="location" />
            </div>
          </template>
        </td>
        <td class="number" :title="row.inflow === undefined ? 'Not known without a solution' : undefined">
          {{ flow(row.inflow) }}
        </td>
      </tr>
    </tbody>
    <tfoot>
      <tr data-wall="net">
        <th scope="row" colspan="2">Net, through the whole boundary</th>
        <th class="number">{{ flow(net) }}</th>
      </tr>
    </tfoot>
  </table>
  <p class="faint">
    <template v-if="system.boundaryOfSolve">As solve {{ system.boundaryOfSolve }} applied them.</template>
    <template v-else>As the next solve would apply them.</template>
  </p>
</template>

<style scoped>
th[scope='row'],
tfoot th {
  font-weight: 600;
}

.usual {
  font-weight: 400;
  white-space: nowrap;
}

.stretch {
  display: flex;
  flex-wrap: wrap;
  gap: 0 8px;
}

p {
  margin: 4px 6px 0;
  font-size: 11px;
}
</style>
