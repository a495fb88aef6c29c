import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  resolve: { alias: { diapir: fileURLToPath(new URL('engine/index.ts', import.meta.url)) } },
  test: {
    include: ['tests/**/*.test.ts'],
    testTimeout: 120_000,
    silent: 'passed-only',
    // Vitest leaves a core free, which on two cores would run the files one by one.
    maxWorkers: Math.max(2, availableParallelism() - 1),
  },
})
