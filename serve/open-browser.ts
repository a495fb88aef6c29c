import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' }

/** By way of a private file, since every user of the machine can read a command line, and the address is a secret. */
export function openBrowser(address: URL): void {
  const folder = mkdtempSync(join(tmpdir(), 'diapir-open-'))
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
  const page = join(folder, 'workbench.html')
  writeFileSync(page, `<!doctype html><meta http-equiv="refresh" content="0; url=${address.href}">`)
  spawn(process.env.BROWSER || (OPENERS[process.platform] ?? 'xdg-open'), [page], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started. Open the address above yourself.'))
    .unref()
}
