import { runTool } from './tools.mjs'

await import('./build-engine.mjs')
runTool('electron-vite', ['build', '--logLevel', 'warn'])
