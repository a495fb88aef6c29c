// `npm start [-- model.ts]`: installs and builds what is needed, then opens the workbench: in Electron, or else in a browser.
import { spawn, spawnSync } from 'node:child_process'
import { resolve } from 'node:path'
import { findElectron, hasDisplay } from './electron.mjs'
import { install } from './tools.mjs'
import { bringUpToDate } from './up-to-date.mjs'

/** A firewall may swallow the request rather than refuse it. */
const DOWNLOAD_SECONDS = 300
/** A failure after this long is a crash, rather than an Electron that cannot run here. */
const STARTING_SECONDS = 15

const args = process.argv.slice(2)
// npm moves to the project's folder; a script's path is relative to where the user was.
const options = { stdio: 'inherit', cwd: process.env.INIT_CWD }

/** @returns {string | undefined} why it could not, if it could not */
function openInElectron() {
  if (!hasDisplay) return 'There is no display'
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH
  if (!findElectron() && !override) {
    console.error('Fetching Electron...')
    spawnSync(process.execPath, ['node_modules/electron/install.js'], { timeout: 1000 * DOWNLOAD_SECONDS })
  }
  const electron = findElectron()
  if (!electron && override) return `ELECTRON_OVERRIDE_DIST_PATH (${override}) holds no Electron`
  if (!electron) return 'Electron could not be downloaded (`npx install-electron` says why)'

  // Chromium refuses to start its sandbox as root.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  const started = Date.now()
  const { status, signal, error } = spawnSync(electron, [...switches, resolve('.'), ...args], {
    ...options,
    // Editors built on Electron set this in their terminals, and it would start plain Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  })
  if (error) return `Electron cannot start (${error.message})`
  if (status === 0 || signal === 'SIGINT' || signal === 'SIGTERM') return undefined
  const ending = `Electron ended with ${signal ?? `exit code ${status}`}`
  if (Date.now() - started < 1000 * STARTING_SECONDS) return `${ending} as it started`
  console.error(`${ending}. Unsaved changes come back at the next start.`)
  process.exit(1)
}

function openInBrowser() {
  const [model] = args.filter((argument) => !argument.startsWith('-'))
  const words = ['serve', ...(hasDisplay ? ['--open'] : []), ...(model ? [model] : [])]
  const server = spawn(process.execPath, [resolve('out/cli/diapir.js'), ...words], options)
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => server.kill(signal))
  server.on('exit', (status) => process.exit(status ?? 1))
}

install()
await bringUpToDate()
const obstacle = openInElectron()
if (obstacle) {
  console.error(`${obstacle}, so the workbench opens in a browser instead.`)
  openInBrowser()
}
