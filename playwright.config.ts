import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: 'tests/desktop',
  testMatch: '*.spec.ts',
  // Windows on one display would take each other's focus.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
})
