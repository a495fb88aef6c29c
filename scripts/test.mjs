// `npm test`: installs and builds, then runs the unit tests and the desktop tests.
import { spawnSync } from 'node:child_process'
import { findElectron, hasDisplay } from './electron.mjs'
import { run, runTool } from './tools.mjs'

function skipDesktop(/** @type {string} */ reason) {
  const required = process.env.DIAPIR_REQUIRE_DESKTOP === '1'
  console.error(`\nSKIPPED the desktop tests: ${reason}`)
  if (required) console.error('That is a failure, since DIAPIR_REQUIRE_DESKTOP is set.')
  process.exit(required ? 1 : 0)
}

await import('./build.mjs')
runTool('vitest', ['run'])

if (!findElectron()) {
  skipDesktop('there is no Electron binary. Run `npx install-electron`, or set ELECTRON_OVERRIDE_DIST_PATH.')
}
if (hasDisplay) runTool('playwright', ['test'])
else if (spawnSync('xvfb-run', ['--help']).error) skipDesktop('there is no display, and xvfb-run is not installed.')
else {
  const screen = '-screen 0 1600x1000x24'
  run('xvfb-run', ['-a', '-s', screen, process.execPath, 'node_modules/@playwright/test/cli.js', 'test'])
}
