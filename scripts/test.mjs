// `npm test`: installs and builds, then runs the unit tests, the desktop tests and the browser tests.
import { findChromium } from './chromium.mjs'
import { runPlaywright } from './playwright.mjs'
import { runTool } from './tools.mjs'

function skip(/** @type {string} */ kind, /** @type {string} */ reason) {
  console.error(`\nSKIPPED the ${kind} tests: ${reason}`)
  if (process.env.DIAPIR_FORBID_SKIPS !== '1') return
  console.error('That is a failure, since DIAPIR_FORBID_SKIPS is set.')
  process.exit(1)
}

await import('./build.mjs')
runTool('vitest', ['run'])
if (!process.env.DIAPIR_TEST_SLURM) skip('Slurm', 'they need a Slurm of their own, which `.ci/slurm npm test` starts.')

const obstacle = runPlaywright(['--project', 'desktop'])
if (obstacle) skip('desktop', obstacle)

if (findChromium()) runTool('playwright', ['test', '--project', 'browser'])
else skip('browser', 'there is no Chromium on the PATH. Install it, or name one in DIAPIR_CHROMIUM.')
