// The utility process: waits for one request, runs it, and is then killed.
import { join } from 'node:path'
import type { RunRequest } from '../engine/results/events'
import { Relay } from '../engine/run/relay'

const relay = new Relay(join(__dirname, 'worker.js'))

process.parentPort.once('message', ({ data, ports: [port] }) => {
  port.on('message', () => relay.acknowledge())
  port.start()
  relay.start(data as RunRequest, (events) => port.postMessage(events))
})
