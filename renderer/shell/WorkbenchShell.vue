<script setup lang="ts">
import { defineAsyncComponent, ref, watch } from 'vue'
import DocumentNotice from '../document/DocumentNotice.vue'
import { useDocumentStore } from '../document/store'
import ExportDialog from '../export/ExportDialog.vue'
import { useExportStore } from '../export/store'
import GalleryPage from '../gallery/GalleryPage.vue'
import { host } from '../host'
import { useRunStore } from '../run/store'
import { useSweepStore } from '../sweep/store'
import { handleCommands } from './commands'
import { useLayoutStore } from './layout'
import PanelDock from './PanelDock.vue'
import StatusBar from './StatusBar.vue'
import { useShellStore } from './store'
import ToolBar from './ToolBar.vue'

const NEW_SCRIPT =
  "import { CartesianMesh } from 'diapir'\n\nconst mesh = new CartesianMesh({ elementRes: [32, 32] })\n"

const ModelBuilder = defineAsyncComponent(() => import('../builder/ModelBuilder.vue'))
const BrowserFrame = location.protocol === 'http:' && defineAsyncComponent(() => import('../browser/BrowserFrame.vue'))
const GuideView = defineAsyncComponent(() => import('../guide/GuideView.vue'))
const shell = useShellStore()
const model = useDocumentStore()
const run = useRunStore()
const layout = useLayoutStore()
const sweep = useSweepStore()
const exports = useExportStore()
/** Once opened, it stays, and so keeps the reader's place. */
const guideLoaded = ref(false)

handleCommands({
  newModel: () => (shell.builderOpen = true),
  newScript: () => host.startFrom('untitled.ts', NEW_SCRIPT, false),
  gallery: () => Object.assign(shell, { galleryOpen: true, guideOpen: false }),
  guide: () => (shell.guideOpen = guideLoaded.value = true),
  open: () => host.open(),
  openSweep: host.openSweep,
  save: host.save,
  saveAs: host.saveAs,
  exportImage: () => exports.openDialog(),
  exportVtu: () => exports.exportVtu(),
  run: () => {
    if (run.start()) shell.galleryOpen = shell.guideOpen = false
  },
  stop: run.stop,
})

watch(
  () => [run.plots.length > 0, run.state === 'running'],
  ([recorded, running]) => (recorded || !running) && layout.offer('plots', recorded),
)
watch(
  () => model.generation,
  () => {
    layout.raise('figures')
    if (sweep.table && !sweep.openCase) layout.show('editor')
  },
)
watch(
  () => run.state,
  (state) => state === 'failed' && layout.show('console'),
)
</script>

<template>
  <div class="shell">
    <component :is="BrowserFrame" v-if="BrowserFrame" />
    <ToolBar />
    <DocumentNotice />
    <main>
      <div class="layer" :inert="shell.galleryOpen || shell.guideOpen"><PanelDock /></div>
      <GalleryPage v-if="shell.galleryOpen" class="layer" :inert="shell.guideOpen" />
      <GuideView v-if="guideLoaded" class="layer" :class="{ away: !shell.guideOpen }" />
    </main>
    <StatusBar />
    <ModelBuilder v-if="shell.builderOpen" @close="shell.builderOpen = false" />
    <ExportDialog v-if="exports.subject" :subject="exports.subject" @close="exports.subject = undefined" />
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  flex-direction: column;
  height: 100%;
}

main {
  position: relative;
  flex: 1;
}

.layer {
  position: absolute;
  inset: 0;
  isolation: isolate;
}

.away {
  visibility: hidden;
}
</style>
