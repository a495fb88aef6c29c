// Installs what is missing, then builds the engine and the desktop app into out/.
import { install } from './tools.mjs'

install()
await import('./build-app.mjs')
