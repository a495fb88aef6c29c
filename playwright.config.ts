import { defineConfig } from '@playwright/test'
import { findChromium } from './scripts/chromium.mjs'

export default defineConfig({
  testMatch: '*.spec.ts',
  projects: [
    { name: 'desktop', testDir: 'tests/desktop' },
    {
      name: 'browser',
      testDir: 'tests/serve',
      use: { viewport: { width: 1440, height: 900 }, launchOptions: { executablePath: findChromium() } },
    },
    { name: 'packages', testDir: 'tests/packages', timeout: 600_000 },
  ],
  // Windows on one display would take each other's focus.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
})
