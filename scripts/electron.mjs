// Finds Electron's binary without fetching it, which importing the electron package would do.
import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

const EXECUTABLES = { darwin: 'Electron.app/Contents/MacOS/Electron', win32: 'electron.exe' }

/** @returns {string | undefined} an absolute path */
export function findElectron(override = process.env.ELECTRON_OVERRIDE_DIST_PATH) {
  const record = 'node_modules/electron/path.txt'
  const name = existsSync(record) ? readFileSync(record, 'utf8') : (EXECUTABLES[process.platform] ?? 'electron')
  const path = resolve(join(override || 'node_modules/electron/dist', name))
  return existsSync(path) ? path : undefined
}

export const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
