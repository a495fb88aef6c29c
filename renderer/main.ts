import { createPinia } from 'pinia'
import { createApp } from 'vue'
import './shell/theme.css'
import WorkbenchShell from './shell/WorkbenchShell.vue'

createApp(WorkbenchShell).use(createPinia()).mount('#workbench')
