<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import { formatDuration } from '../../engine/support/durations'
import { useExportStore } from '../export/store'
import { useRunStore } from '../run/store'
import AppIcon from '../widgets/AppIcon.vue'
import LineLink from '../widgets/LineLink.vue'
import { useSize } from '../widgets/size'
import MeshInspector from './MeshInspector.vue'
import { useInspectorStore } from './store'
import SystemSolves from './SystemSolves.vue'
import VariableView from './VariableView.vue'

const inspector = useInspectorStore()
const run = useRunStore()
const exports = useExportStore()
const size = useSize(useTemplateRef('body'))
const item = computed(() => inspector.selected)

/** Whose conditions to draw: a system's own, or those of the last system that has the selected condition. */
const system = computed(() => {
  const selected = item.value
  if (selected?.kind === 'system') return selected.report
  return selected?.kind === 'condition'
    ? run.model?.systems.filter(({ conditions }) => conditions.includes(selected.id)).at(-1)
    : undefined
})
</script>

<template>
  <template v-if="item && run.model">
    <header class="line">
      <h2 class="clipped">{{ item.name }}</h2>
      <span class="faint clipped detail">{{ item.detail }}</span>
      <LineLink :location="item.report.location" />
      <span class="spacer" />
      <template v-if="item.kind === 'system'">
        <button
          class="control quiet"
          :aria-pressed="inspector.page === 'conditions'"
          @click="inspector.page = 'conditions'"
        >
          Conditions
        </button>
        <button class="control quiet" :aria-pressed="inspector.page === 'solves'" @click="inspector.page = 'solves'">
          Equation and solves
        </button>
      </template>
      <button v-else-if="item.kind !== 'condition'" class="control quiet" @click="exports.exportVtu()">
        <AppIcon name="export" />Export VTU…
      </button>
    </header>
    <p v-if="item.fault" class="notice fault" :class="item.fault.tone" role="alert">{{ item.fault.text }}</p>
    <p v-if="run.model.seconds !== undefined && !run.stale.model" class="notice moment">
      As it was {{ formatDuration(run.model.seconds, 1) }} into the run.
    </p>
    <div ref="body" class="body" :class="{ stale: run.stale.model }">
      <template v-if="size.width > 0">
        <VariableView
          v-if="item.kind === 'variable' || item.kind === 'swarm'"
          :key="item.key"
          :item="item"
          :model="run.model"
          :size="size"
        />
        <SystemSolves
          v-else-if="item.kind === 'system' && inspector.page === 'solves'"
          :key="item.key"
          :system="item.report"
        />
        <MeshInspector
          v-else
          :key="`${item.mesh.id} ${item.mesh.dim}`"
          :model="run.model"
          :mesh="item.mesh"
          :system="system"
          :condition="item.kind === 'condition' ? item.report : undefined"
          :size="size"
        />
      </template>
    </div>
  </template>
  <p v-else class="placeholder">
    After a run, even one that fails, the mesh and the conditions in force are shown here.
  </p>
</template>

<style scoped>
header {
  gap: 8px;
  padding: 5px 8px 5px 12px;
  border-bottom: 1px solid var(--rule);
  font-size: 12px;
}

h2 {
  flex-shrink: 0;
  max-width: 50%;
  margin: 0;
  font-size: 13px;
  font-weight: 600;
}

.detail {
  flex-shrink: 1;
}

.fault {
  max-height: 76px;
  overflow-y: auto;

  &.error {
    color: var(--error);
  }
}

.moment {
  color: var(--faint-ink);
}

.body {
  flex: 1;
  padding: 0 0 8px 12px;
  overflow: hidden scroll;
  contain: strict;
}
</style>
