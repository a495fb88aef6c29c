// Builds the engine, and then the desktop app and its page, into out/.
import { addRendererNotices } from './extra-notices.mjs'
import { runTool } from './tools.mjs'

await import('./build-engine.mjs')
runTool('electron-vite', ['build', '--logLevel', 'warn'])
addRendererNotices()
