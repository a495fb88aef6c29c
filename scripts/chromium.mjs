import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** @returns {string | undefined} the browser in which `diapir serve` is tested */
export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  )
  return process.env.DIAPIR_CHROMIUM || candidates.find((path) => existsSync(path))
}
