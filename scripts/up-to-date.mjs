// Builds, unless out/ is newer than all that goes into it.
import { existsSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'

const FOLDERS = ['engine', 'link', 'host', 'electron', 'serve', 'renderer', 'resources', 'docs', 'scripts']
const SOURCES = [...FOLDERS, 'README.md', 'electron.vite.config.mts', 'package.json', 'package-lock.json']
const PRODUCTS = ['out/cli/diapir.js', 'out/main/index.js', 'out/preload/index.js', 'out/renderer/index.html']

/** The last change to a file, or to anything in a folder. */
function changedAt(/** @type {string} */ path) {
  const stats = statSync(path)
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : []
  return Math.max(stats.mtimeMs, ...inside)
}

export async function bringUpToDate() {
  const lastEdit = Math.max(...SOURCES.filter(existsSync).map(changedAt))
  if (PRODUCTS.every((product) => existsSync(product) && changedAt(product) > lastEdit)) return
  console.error('Building...')
  await import('./build-app.mjs')
}
