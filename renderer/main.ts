import { createApp } from 'vue'
import './shell/theme.css'
import './shell/controls.css'

/** Electron's preload has put the Host in place. In a browser, that must happen before the rest is loaded. */
async function connect(): Promise<void> {
  const { default: ConnectionNotice } = await import('./browser/ConnectionNotice.vue')
  createApp(ConnectionNotice).mount('#connection')
}

void ('diapirHost' in globalThis ? Promise.resolve() : connect()).then(() => import('./start'))
