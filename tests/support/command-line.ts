import { spawn, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { onTestFinished, vi } from 'vitest'
import { bin } from '../../package.json'

/** A folder with these files in it, which goes when the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'diapir tést '))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), contents)
  }
  return folder
}

/** Runs the built command. */
export function diapir(args, cwd = folderWith(), env = {}) {
  return spawnSync(process.execPath, [resolve(bin.diapir), ...args], {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 1e8,
    timeout: 100_000,
  })
}

export function runModel(source, otherFiles = {}) {
  return diapir(['run', 'model.ts'], folderWith({ 'model.ts': source, ...otherFiles }))
}

/** Starts the built command. It is killed when the test ends, if it still runs. */
export function startDiapir(args, cwd) {
  const child = spawn(process.execPath, [resolve(bin.diapir), ...args], { cwd })
  const said = { stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (said[stream] += text))
  const ended = new Promise((resolve) => child.on('close', (status, signal) => resolve({ status, signal, ...said })))
  onTestFinished(() => void child.kill('SIGKILL'))
  return { child, said, ended }
}

/** Waits for a condition, however busy the machine is. */
export function until(condition, interval = 20) {
  return vi.waitUntil(condition, { timeout: 100_000, interval })
}
