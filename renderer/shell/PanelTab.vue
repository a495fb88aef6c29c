<script setup lang="ts">
import type { DockviewPanelApi } from 'dockview-vue'
import { computed } from 'vue'
import { PANELS, type Panel } from '../commands'
import { useDocumentStore } from '../document/store'
import { useRunStore } from '../run/store'
import AppIcon from '../widgets/AppIcon.vue'

const { params } = defineProps<{ params: { api: DockviewPanelApi } }>()
const model = useDocumentStore()
const run = useRunStore()
const id = params.api.id as Panel
const conflicts = computed(
  () => id === 'inspector' && run.model?.systems.some(({ boundary }) => boundary.conflicts.length > 0),
)
</script>

<template>
  <div class="tab" :data-tab="id" :title="id === 'editor' ? model.status?.path : undefined">
    <template v-if="id === 'editor'">
      {{ model.status?.name ?? PANELS.editor }}
      <span v-if="model.status?.unsaved" class="unsaved" role="img" aria-label="Unsaved changes" />
    </template>
    <template v-else>
      {{ PANELS[id] }}
      <AppIcon v-if="conflicts" name="error" class="error" />
      <button
        class="close"
        tabindex="-1"
        :aria-label="`Close ${PANELS[id]}`"
        @pointerdown.stop
        @click.stop="params.api.close()"
      >
        <AppIcon name="close" />
      </button>
    </template>
  </div>
</template>

<style scoped>
.tab {
  display: flex;
  align-items: center;
  gap: 4px;
  height: 30px;
  padding: 0 4px 0 12px;
  white-space: nowrap;

  &[data-tab='editor'] {
    gap: 8px;
    padding-right: 12px;
  }

  &:not(:hover) .close {
    opacity: 0;
  }
}

.unsaved {
  width: 8px;
  height: 8px;
  border-radius: 50%;
  background: var(--accent);
}

.close {
  display: flex;
  padding: 1px;
  border-radius: 4px;

  &:hover {
    background: var(--hover);
  }
}
</style>
