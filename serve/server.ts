// The page's files over HTTP, and its link over a WebSocket, on loopback only.
import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { WebSocketServer } from 'ws'
import { MAX_PROJECT_BYTES } from '../engine/project/archive'
import { pageFile } from '../host/page-files'
import { Gate } from './gate'
import type { SocketLink } from './socket-link'

const ADDRESS = '127.0.0.1'
const USUAL_PORT = 7340

const HEADERS = {
  'Content-Type': 'text/plain; charset=utf-8',
  'X-Content-Type-Options': 'nosniff',
  // The address holds the token.
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
}

/** Without a port, takes the usual one or else any. Gives the address of the page. */
export async function startServer(pageFolder: string, link: SocketLink, port?: number): Promise<URL> {
  const gate = new Gate()
  // The largest message holds the results for a project.
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_PROJECT_BYTES })
  const server = createServer((request, response) => void respond(gate, pageFolder, request, response))
  server.on('upgrade', (request, socket, head) => {
    const verdict = gate.judge(request, true)
    if ('path' in verdict && verdict.path === '/link') {
      return sockets.handleUpgrade(request, socket, head, (accepted) => link.accept(accepted, verdict.query))
    }
    socket.on('error', () => socket.destroy())
    socket.end(`HTTP/1.1 ${'path' in verdict ? '404 Not Found' : '403 Forbidden'}\r\nConnection: close\r\n\r\n`, () =>
      socket.destroy(),
    )
  })
  if (port === undefined) await listen(server, USUAL_PORT).catch(() => listen(server, 0))
  else await listen(server, port)
  return new URL(`http://${ADDRESS}:${(server.address() as AddressInfo).port}/${gate.token}/`)
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, ADDRESS), 'listening')
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    const reason = code === 'EADDRINUSE' ? 'another program is using it' : message
    throw new Error(`Cannot listen on port ${port}: ${reason}. Choose another with --port, or any with --port 0.`, {
      cause: error,
    })
  }
}

async function respond(gate: Gate, folder: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const reply = (status: number, body: string | Buffer, headers = {}): void =>
    void response.writeHead(status, { ...HEADERS, ...headers }).end(body)
  const verdict = gate.judge(request, false)
  if ('refusal' in verdict) return reply(403, verdict.refusal)
  if (request.method !== 'GET' && request.method !== 'HEAD') return reply(405, 'Only GET.', { Allow: 'GET, HEAD' })
  if (verdict.path === '') return reply(302, '', { Location: `/${gate.token}/` })
  const file = await pageFile(folder, verdict.path === '/' ? 'index.html' : verdict.path, "connect-src 'self'")
  if (!file) return reply(404, 'Not found.')
  // The token, and so the address, changes with each start.
  reply(200, file.body, { ...file.headers, 'Cache-Control': 'private, max-age=86400' })
}
