// Serves the renderer from a scheme of its own. Under file://, the policy's 'self' would be the whole disk.
import { readFile } from 'node:fs/promises'
import { extname, join, sep } from 'node:path'
import { protocol } from 'electron'

const SCHEME = 'diapir'
export const PAGE_URL = `${SCHEME}://workbench/index.html`

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  // Monaco writes its styles inline.
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self' data:",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ')

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
}

/** Must come before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
}

export function serveRenderer(folder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = join(folder, new URL(url).pathname)
    const type = CONTENT_TYPES[extname(file)]
    const body = type && file.startsWith(folder + sep) && (await readFile(file).catch(() => undefined))
    if (!body) return new Response('Not found', { status: 404 })
    return new Response(body, { headers: { 'Content-Type': type, 'Content-Security-Policy': POLICY } })
  })
}
