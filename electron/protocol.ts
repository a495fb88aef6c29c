// Serves the renderer from a scheme of its own. Under file://, the policy's 'self' would be the whole disk.
import { protocol } from 'electron'
import { pageFile } from '../host/page-files'

const SCHEME = 'diapir'
export const PAGE_URL = `${SCHEME}://workbench/index.html`

/** Must come before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
}

export function serveRenderer(folder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = await pageFile(folder, new URL(url).pathname)
    return file ? new Response(file.body, { headers: file.headers }) : new Response('Not found', { status: 404 })
  })
}
