// The built interface, and nothing else on the disk.
import { readFile } from 'node:fs/promises'
import { extname, join, sep } from 'node:path'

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
  "frame-ancestors 'none'",
].join('; ')

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
}

/** @param policy a directive to add to the content security policy */
export async function pageFile(
  folder: string,
  path: string,
  policy = '',
): Promise<{ body: Buffer<ArrayBuffer>; headers: Record<string, string> } | undefined> {
  const file = join(folder, path)
  const type = CONTENT_TYPES[extname(file)]
  const body = type && file.startsWith(folder + sep) && (await readFile(file).catch(() => undefined))
  return body
    ? { body, headers: { 'Content-Type': type, 'Content-Security-Policy': `${POLICY}; ${policy}` } }
    : undefined
}
