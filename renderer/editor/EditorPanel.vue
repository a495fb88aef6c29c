<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue'
import { counted } from '../../engine/support/format'
import { useScriptStore } from '../script/store'
import PanelFrame from '../shell/PanelFrame.vue'
import { useEditorStore } from './store'

// Monaco is most of the bundle; the window need not wait for it.
const ScriptEditor = defineAsyncComponent(() => import('./ScriptEditor.vue'))
const script = useScriptStore()
const editor = useEditorStore()

const hint = computed(() =>
  editor.typeErrors > 0 ? `${counted(editor.typeErrors, 'type error')} · F8 goes to the next` : undefined,
)
</script>

<template>
  <PanelFrame label="Editor" :hint="hint">
    <template #heading>
      <span :title="script.status?.path">{{ script.status?.name }}</span>
      <span v-if="script.status?.unsaved" class="unsaved" role="img" aria-label="Unsaved changes" />
    </template>
    <ScriptEditor />
  </PanelFrame>
</template>

<style scoped>
.unsaved {
  display: inline-block;
  width: 8px;
  height: 8px;
  margin-left: 8px;
  border-radius: 50%;
  background: var(--accent);
}
</style>
