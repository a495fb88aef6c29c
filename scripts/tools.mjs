// What the npm scripts share. Imports only from Node, since it runs before anything is installed.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'

/** Runs a program, and ends this process if it fails. */
export function run(/** @type {string} */ program, /** @type {string[]} */ args) {
  const { status, error } = spawnSync(program, args, { stdio: 'inherit' })
  if (error) throw error
  if (status !== 0) process.exit(status ?? 1)
}

const TOOLS = {
  tsc: 'typescript/bin/tsc',
  vitest: 'vitest/vitest.mjs',
  playwright: '@playwright/test/cli.js',
  'electron-vite': 'electron-vite/bin/electron-vite.js',
}

/** Runs an installed tool through Node itself, which needs no shell on any platform. */
export function runTool(/** @type {keyof typeof TOOLS} */ tool, /** @type {string[]} */ args) {
  run(process.execPath, [`node_modules/${TOOLS[tool]}`, ...args])
}

/** Installs the dependencies, unless those of the present lock file are there. */
export function install() {
  const stamp = 'node_modules/.diapir-lock-hash'
  const hash = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex')
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return
  console.error('Installing dependencies...')
  // No dependency needs its install script, and this package's own would start a second build.
  const command = 'npm ci --include=dev --loglevel=error --ignore-scripts --no-dry-run'
  const { status } = spawnSync(command, { stdio: 'inherit', shell: true })
  if (status !== 0) process.exit(status ?? 1)
  writeFileSync(stamp, hash)
}
