import { defineConfig } from '@playwright/test'
import tests from '../../playwright.config'

export default defineConfig({
  ...tests,
  projects: [{ name: 'benchmark', testDir: '.', testMatch: 'desktop.ts' }],
  timeout: 600_000,
  outputDir: '../../test-results',
})
