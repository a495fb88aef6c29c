import 'dockview-vue/dist/styles/dockview.css'
import 'uplot/dist/uPlot.min.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { host } from './host'
import { useSettingsStore } from './shell/settings'
import WorkbenchShell from './shell/WorkbenchShell.vue'

// The theme and the layout are known before anything is drawn.
void host.settings().then((settings) => {
  const app = createApp(WorkbenchShell).use(createPinia())
  useSettingsStore().values = settings
  app.mount('#workbench')
})
