import { spawnSync } from 'node:child_process'
import { findElectron, hasDisplay } from './electron.mjs'
import { run, runTool } from './tools.mjs'

/**
 * Drives the built app, on a virtual display where there is no other.
 * @returns {string | undefined} why it could not, if it could not
 */
export function runPlaywright(/** @type {string[]} */ args) {
  if (!findElectron())
    return 'there is no Electron binary. Run `npx install-electron`, or set ELECTRON_OVERRIDE_DIST_PATH.'
  if (hasDisplay) return void runTool('playwright', ['test', ...args])
  if (spawnSync('xvfb-run', ['--help']).error) return 'there is no display, and xvfb-run is not installed.'
  const screen = '-screen 0 1600x1000x24'
  run('xvfb-run', ['-a', '-s', screen, process.execPath, 'node_modules/@playwright/test/cli.js', 'test', ...args])
}
