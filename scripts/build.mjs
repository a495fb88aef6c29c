// Installs what is missing, then builds the engine and the desktop app into out/.
import { install, runTool } from './tools.mjs'

install()
await import('./build-engine.mjs')
runTool('electron-vite', ['build', '--logLevel', 'warn'])
