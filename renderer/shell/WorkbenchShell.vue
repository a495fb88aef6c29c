<script setup lang="ts">
import ConsolePanel from '../console/ConsolePanel.vue'
import EditorPanel from '../editor/EditorPanel.vue'
import FiguresPanel from '../figures/FiguresPanel.vue'
import RunControls from '../run/RunControls.vue'
import RunStatus from '../run/RunStatus.vue'
import ScriptControls from '../script/ScriptControls.vue'
import SplitPane from './SplitPane.vue'
</script>

<template>
  <div class="shell">
    <header>
      <RunControls />
      <RunStatus />
      <ScriptControls />
    </header>
    <SplitPane direction="row" :initial="0.5" label="Editor width">
      <template #first><EditorPanel /></template>
      <template #second>
        <SplitPane direction="column" :initial="0.74" label="Figures height">
          <template #first><FiguresPanel /></template>
          <template #second><ConsolePanel /></template>
        </SplitPane>
      </template>
    </SplitPane>
  </div>
</template>

<style scoped>
.shell {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
}

header {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 7px 12px;
  border-bottom: 1px solid var(--rule);
  background: var(--chrome);
  user-select: none;
}
</style>
