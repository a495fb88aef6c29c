// `npm run bench:desktop`: times the real window, and prints a table.
import { runPlaywright } from './playwright.mjs'

await import('./build.mjs')
const obstacle = runPlaywright(['--config', 'tests/benchmarks/playwright.config.ts', ...process.argv.slice(2)])
if (obstacle) throw new Error(`The workbench cannot be timed: ${obstacle}`)
