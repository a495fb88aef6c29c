// `npm start [-- model.ts]`: installs and builds what is needed, then opens the workbench.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { findElectron, hasDisplay } from './electron.mjs'
import { install } from './tools.mjs'

const SOURCES = [
  'engine',
  'electron',
  'renderer',
  'resources',
  'scripts',
  'electron.vite.config.mts',
  'package-lock.json',
]
const PRODUCTS = ['out/cli/diapir.js', 'out/main/index.js', 'out/preload/index.js', 'out/renderer/index.html']

/** The last change to a file, or to anything in a folder. */
function changedAt(/** @type {string} */ path) {
  const stats = statSync(path)
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : []
  return Math.max(stats.mtimeMs, ...inside)
}

function fail(/** @type {string} */ reason) {
  console.error(`\nThe workbench cannot start: ${reason}`)
  console.error('Models also run without it:\n  node out/cli/diapir.js run model.ts')
  process.exit(1)
}

install()
const lastEdit = Math.max(...SOURCES.map(changedAt))
if (!PRODUCTS.every((product) => existsSync(product) && changedAt(product) > lastEdit)) {
  console.error('Building...')
  await import('./build.mjs')
}

const override = process.env.ELECTRON_OVERRIDE_DIST_PATH
if (!findElectron() && !override) {
  console.error('Fetching Electron...')
  spawnSync(process.execPath, ['node_modules/electron/install.js'], { stdio: 'inherit' })
}
const electron = findElectron()
if (!electron && override) fail(`ELECTRON_OVERRIDE_DIST_PATH is ${override}, which holds no Electron binary.`)
if (!electron) {
  fail('Electron could not be downloaded. Check the network, or set ELECTRON_OVERRIDE_DIST_PATH to an unpacked copy.')
}
if (!hasDisplay) fail('there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set).')

// Chromium refuses to start its sandbox as root.
const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : []
const { status, signal, error } = spawnSync(electron, [...switches, resolve('.'), ...process.argv.slice(2)], {
  stdio: 'inherit',
  // npm moves to the project's folder; a script's path is relative to where the user was.
  cwd: process.env.INIT_CWD,
  // Editors built on Electron set this in their terminals, and it would start plain Node.
  env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
})
if (error) fail(error.message)
if (status !== 0 && signal !== 'SIGINT' && signal !== 'SIGTERM') {
  fail(`Electron ended with ${signal ?? `exit code ${status}`}; its own messages are above.`)
}
