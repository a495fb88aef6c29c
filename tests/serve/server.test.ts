import { once } from 'node:events'
import { chmodSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer, request } from 'node:http'
import { connect } from 'node:net'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { CLOSED, Line } from '../../link/line'
import { findElectron } from '../../scripts/electron.mjs'
import { diapir, folderWith } from '../support/command-line'
import { serve } from '../support/server'

async function started(args = [], folder = folderWith(), options = {}) {
  const server = await serve(folder, args, options)
  onTestFinished(() => server.stop())
  return server
}

/** Sends the path as it is, which fetch would tidy. */
async function get(address, path = address.pathname, headers = {}, method = 'GET') {
  const [response] = await once(
    request({ host: address.hostname, port: address.port, path, headers, method }).end(),
    'response',
  )
  return { status: response.statusCode, headers: response.headers, body: (await response.toArray()).join('') }
}

async function link(address, origin = address.origin) {
  const socket = new WebSocket(`${address.href}link?page=a&arrival=force`, { origin })
  let answer
  const line = new Line(({ channel, message }) => channel === 'answer' && answer(message))
  socket.on('message', (data, isBinary) => line.receive(isBinary ? data : String(data)))
  socket.on('open', () => line.connect((frame) => socket.send(frame)))
  await once(socket, 'open')
  const ask = (channel, message = null) =>
    new Promise((resolve) => {
      answer = resolve
      line.send({ channel, message, id: 1 })
    })
  return { socket, ask }
}

test('it listens on 127.0.0.1 alone, with a new token each time', async () => {
  const [{ address }, other] = await Promise.all([started(), started()])
  expect(address.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/)
  expect(other.address.pathname).not.toBe(address.pathname)
  // On Linux this address is the same machine too, and a server on all addresses would answer.
  if (process.platform === 'linux')
    await expect(once(connect(Number(address.port), '127.0.0.2'), 'connect')).rejects.toThrow('ECONNREFUSED')
})

test('a request needs the token, a loopback Host and its own Origin, and gets only the interface', async () => {
  const { address } = await started()
  const token = address.pathname
  const page = await get(address, token, { host: 'localhost:9000', origin: 'http://localhost:9000' })
  expect(page).toMatchObject({
    status: 200,
    body: expect.stringContaining('<title>Diapir'),
    headers: { 'referrer-policy': 'no-referrer' },
  })
  expect(page.headers['content-security-policy']).toMatch(/default-src 'none'.*frame-ancestors 'none'/)
  expect(await get(address, token.slice(0, -1))).toMatchObject({ status: 302, headers: { location: token } })

  for (const path of ['/', '/index.html', `/${'0'.repeat(48)}/`, `${token.slice(0, -2)}/`, `/?${token}`]) {
    expect(await get(address, path), path).toMatchObject({ status: 403, body: expect.stringContaining('token') })
  }
  for (const host of ['other.test', 'localhost.other.test', 'other.localhost', '127.0.0.1.other.test:80']) {
    expect(await get(address, token, { host }), host).toMatchObject({
      status: 403,
      body: expect.stringContaining('SSH tunnel'),
    })
  }
  expect((await get(address, token, { origin: 'http://127.0.0.1:1' })).status).toBe(403)
  expect((await get(address, token, {}, 'POST')).status).toBe(405)
  for (const path of [
    '../cli/diapir.js',
    '%2e%2e/cli/diapir.js',
    '..%2fcli%2fdiapir.js',
    '..\\cli\\diapir.js',
    'assets',
    '%00.js',
  ]) {
    expect((await get(address, token + path)).status, path).toBe(404)
  }

  await expect(link(address, '')).rejects.toThrow('403')
  await expect(link(address, 'http://127.0.0.1:1')).rejects.toThrow('403')
  await expect(link(new URL(`/${'0'.repeat(48)}/`, address))).rejects.toThrow('403')
})

test('a message that is too large, unreadable or of the wrong shape costs no work', async () => {
  const { address } = await started(['model.ts'], folderWith({ 'model.ts': '// saved' }))
  let { socket, ask } = await link(address)
  await ask('edit', '// edited')
  await ask('edit', 42)
  await ask('constructor', {})
  // Only the header of a masked binary frame of 1e9 + 1 bytes.
  const header = Buffer.from([0x82, 0xff, ...new Uint8Array(12)])
  header.writeBigUInt64BE(1_000_000_001n, 2)
  socket._socket.write(header)
  expect((await once(socket, 'close'))[0]).toBe(CLOSED.tooLarge)

  for (const nonsense of [Buffer.from('ab'), Buffer.from('\0\0\0\x04null'), '99']) {
    ;({ socket } = await link(address))
    socket.send(nonsense)
    expect((await once(socket, 'close'))[0]).toBe(CLOSED.malformed)
  }
  ;({ ask } = await link(address))
  expect(await ask('currentDocument')).toMatchObject({ unsaved: true, contents: { source: '// edited' } })
})

test('unsaved text comes back at the next start, but is not taken from a living server', async () => {
  const folder = folderWith({ 'model.ts': '// saved', 'other.ts': '// other' })
  const shown = async (...args) => (await link((await started(args, folder)).address)).ask('currentDocument')
  const first = await started(['model.ts'], folder)
  await (await link(first.address)).ask('edit', '// edited')
  await new Promise((resolve) => setTimeout(resolve, 500))
  expect(await shown()).toBeUndefined()
  expect(await first.stop()).toBe(0)
  expect(first.said.stderr).toContain('Unsaved changes')

  expect(await shown('other.ts')).toMatchObject({ contents: { source: '// other' } })
  expect(await shown()).toMatchObject({ notice: 'recovered', name: 'model.ts', contents: { source: '// edited' } })
  expect(readFileSync(join(folder, 'model.ts'), 'utf8')).toBe('// saved')
})

test('a missing file, a bad port and a busy port are named', async () => {
  const { address } = await started()
  const fails = (...args) => diapir(['serve', ...args])
  expect(fails('absent.ts')).toMatchObject({ status: 1, stderr: expect.stringMatching(/Cannot read .*absent.ts/) })
  expect(fails('--port', '70000')).toMatchObject({ status: 1, stderr: expect.stringContaining('0 to 65535') })
  expect(fails('--port', address.port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`port ${address.port}: another program`),
  })
})

const start = async (env) => {
  const folder = folderWith({ 'model.ts': '// named', electron: '' })
  const server = await started(['model.ts'], folder, {
    command: 'scripts/start.mjs',
    env: { DISPLAY: ':none', BROWSER: 'true', ...env(folder) },
  })
  expect(await (await link(server.address)).ask('currentDocument')).toMatchObject({ contents: { source: '// named' } })
  return server.said.stderr
}

test.runIf(process.platform === 'linux').each([
  ['There is no display', () => ({ DISPLAY: '', WAYLAND_DISPLAY: '' })],
  ['holds no Electron', (folder) => ({ ELECTRON_OVERRIDE_DIST_PATH: join(folder, 'absent') })],
  ['Electron cannot start', (folder) => ({ ELECTRON_OVERRIDE_DIST_PATH: folder })],
  [
    'ended with exit code 127 as it started',
    (folder) => {
      writeFileSync(join(folder, 'electron'), '#!/bin/sh\nexit 127\n')
      chmodSync(join(folder, 'electron'), 0o755)
      return { ELECTRON_OVERRIDE_DIST_PATH: folder }
    },
  ],
])('npm start falls back to the server: %s', async (reason, env) => {
  expect(await start(env)).toMatch(new RegExp(`${reason}.*, so the workbench opens in a browser instead.\n`))
})

test.skipIf(findElectron(''))('npm start falls back to the server where the download fails', async () => {
  const mirror = createServer((_request, response) => response.writeHead(404).end()).listen(0, '127.0.0.1')
  onTestFinished(() => void mirror.close())
  await once(mirror, 'listening')
  const env = { ELECTRON_OVERRIDE_DIST_PATH: '', ELECTRON_MIRROR: `http://127.0.0.1:${mirror.address().port}/` }
  expect(await start(() => env)).toMatch(/Fetching Electron...\nElectron could not be downloaded.* browser instead.\n/)
})
