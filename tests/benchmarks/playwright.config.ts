import { defineConfig } from '@playwright/test'
import desktop from '../../playwright.config'

export default defineConfig(desktop, {
  testDir: '.',
  testMatch: 'desktop.ts',
  timeout: 600_000,
  reporter: 'list',
  outputDir: '../../test-results',
})
