<script setup lang="ts">
import { DockviewVue, type DockviewTheme, type VueComponent } from 'dockview-vue'
import { h, type Component } from 'vue'
import { PANELS, type Panel } from '../commands'
import ConsolePanel from '../console/ConsolePanel.vue'
import EditorPanel from '../editor/EditorPanel.vue'
import FiguresPanel from '../figures/FiguresPanel.vue'
import InspectorPanel from '../inspector/InspectorPanel.vue'
import ModelTree from '../inspector/ModelTree.vue'
import ParametersPanel from '../parameters/ParametersPanel.vue'
import PlotsPanel from '../plots/PlotsPanel.vue'
import SweepPanel from '../sweep/SweepPanel.vue'
import { handleCommands } from './commands'
import GroupActions from './GroupActions.vue'
import { useLayoutStore } from './layout'
import PanelTab from './PanelTab.vue'

const CONTENTS: Record<Panel, Component> = {
  editor: EditorPanel,
  figures: FiguresPanel,
  inspector: InspectorPanel,
  model: ModelTree,
  parameters: ParametersPanel,
  console: ConsolePanel,
  plots: PlotsPanel,
  sweep: SweepPanel,
}
const THEME: DockviewTheme = { name: 'diapir', className: 'dock', dndTabIndicator: 'line' }

const layout = useLayoutStore()
const ids = Object.keys(PANELS) as Panel[]
const components = Object.fromEntries(
  ids.map((id) => {
    const attributes = { class: 'panel', 'aria-label': PANELS[id], 'data-panel': id, tabindex: -1 }
    return [
      id,
      { inheritAttrs: false, render: () => h('section', attributes, h(CONTENTS[id])) } as unknown as VueComponent,
    ]
  }),
)

handleCommands({ resetLayout: layout.reset, ...Object.fromEntries(ids.map((id) => [id, () => layout.focus(id)])) })
</script>

<template>
  <DockviewVue
    style="height: 100%"
    :theme="THEME"
    :components="components"
    :default-tab-component="PanelTab as unknown as VueComponent"
    :right-header-actions-component="GroupActions as unknown as VueComponent"
    disable-floating-groups
    @ready="layout.attach($event.api)"
  />
</template>

<style>
.dock {
  --dv-group-view-background-color: var(--paper);
  --dv-tabs-and-actions-container-background-color: var(--chrome);
  --dv-tabs-and-actions-container-height: 30px;
  --dv-tabs-and-actions-container-font-size: 12px;
  --dv-activegroup-visiblepanel-tab-background-color: var(--paper);
  --dv-inactivegroup-visiblepanel-tab-background-color: var(--paper);
  --dv-activegroup-hiddenpanel-tab-background-color: var(--chrome);
  --dv-inactivegroup-hiddenpanel-tab-background-color: var(--chrome);
  --dv-activegroup-visiblepanel-tab-color: var(--ink);
  --dv-inactivegroup-visiblepanel-tab-color: var(--ink);
  --dv-activegroup-hiddenpanel-tab-color: var(--faint-ink);
  --dv-inactivegroup-hiddenpanel-tab-color: var(--faint-ink);
  --dv-tab-divider-color: var(--rule);
  --dv-separator-border: var(--rule);
  --dv-active-sash-color: var(--accent);
  --dv-active-sash-transition-duration: 0.1s;
  --dv-active-sash-transition-delay: 0.2s;
  --dv-drag-over-background-color: var(--wash);
  --dv-drag-over-border: 1px solid var(--accent);
  --dv-drag-over-border-color: var(--accent);
  --dv-icon-hover-background-color: var(--hover);
  --dv-overlay-z-index: 999;

  .dv-tab {
    padding: 0;
  }

  .dv-active-group .dv-active-tab {
    box-shadow: inset 0 2px var(--accent);
  }
}

.panel {
  display: flex;
  flex-direction: column;
  height: 100%;
  overflow: hidden;
  outline: none;
}
</style>
