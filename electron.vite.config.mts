import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

/** Of the libraries in a bundle. */
const license = { fileName: 'licences.md' }

// The targets are those of Electron 25, the oldest that the app runs on.
export default defineConfig({
  main: {
    build: {
      target: 'node18.15',
      // The engine's error messages name classes.
      minify: false,
      license,
      rolldownOptions: {
        input: {
          index: resolve('electron/main.ts'),
          utility: resolve('electron/utility.ts'),
          worker: resolve('engine/run/worker.ts'),
        },
      },
    },
  },
  preload: {
    build: { target: 'node18.15', rolldownOptions: { input: { index: resolve('electron/preload.ts') } } },
  },
  renderer: {
    root: resolve('renderer'),
    plugins: [vue()],
    worker: { format: 'es' },
    build: {
      target: 'chrome114',
      outDir: resolve('out/renderer'),
      minify: true,
      cssMinify: true,
      license,
      // Monaco and the TypeScript compiler are large, and are read from the local disk.
      chunkSizeWarningLimit: 10_000,
      rolldownOptions: { input: resolve('renderer/index.html'), checks: { bundlerTimings: false } },
    },
  },
})
