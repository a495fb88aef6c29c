// The server's child: waits for one request, runs it, and is then killed. Each later message is a receipt.
import { join } from 'node:path'
import type { RunRequest } from '../engine/results/events'
import { Relay } from '../engine/run/relay'

const relay = new Relay(join(__dirname, 'worker.js'))

// No run outlives the server, however that ended.
process.once('disconnect', () => process.kill(process.pid, 'SIGKILL'))
process.once('message', (request: RunRequest) => {
  process.on('message', () => relay.acknowledge())
  relay.start(request, (events) => process.send?.(events))
})
