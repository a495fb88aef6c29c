// `npm test`: installs and builds, then runs the unit tests and the desktop tests.
import { runPlaywright } from './playwright.mjs'
import { runTool } from './tools.mjs'

function skipDesktop(/** @type {string} */ reason) {
  const required = process.env.DIAPIR_REQUIRE_DESKTOP === '1'
  console.error(`\nSKIPPED the desktop tests: ${reason}`)
  if (required) console.error('That is a failure, since DIAPIR_REQUIRE_DESKTOP is set.')
  process.exit(required ? 1 : 0)
}

await import('./build.mjs')
runTool('vitest', ['run'])

const obstacle = runPlaywright([])
if (obstacle) skipDesktop(obstacle)
