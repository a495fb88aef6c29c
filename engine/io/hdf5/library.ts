// Reads and writes HDF5 while the script waits. The library starts only asynchronously, and slowly, so it lives in a
// thread of its own, which the first file starts.
import { readFileSync } from 'node:fs'
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads'
import { inflateSync } from 'node:zlib'
import { packedThread } from '#hdf5-thread'
import { ModelError } from '../../support/errors'
import { fileError } from '../file-errors'
import { BUSY, STARTING, type Group, type Reply, type Request } from './tree'

const SIGNATURE = Buffer.from('\x89HDF\r\n\x1a\n', 'latin1')
const START_MILLISECONDS = 120_000

interface Thread {
  worker: Worker
  port: MessagePort
  state: Int32Array
}

let thread: Thread | undefined

function start(): Thread {
  const { port1: port, port2 } = new MessageChannel()
  const state = new Int32Array(new SharedArrayBuffer(4))
  const source = inflateSync(Buffer.from(packedThread, 'base64')).toString()
  const workerData = { port: port2, state }
  const worker = new Worker(source, { eval: true, execArgv: [], workerData, transferList: [port2] })
  // `ask` has reported the failure by the time that this event comes.
  worker.on('error', () => {}).unref()
  return { worker, port, state }
}

/** @param explain words the library's reason for a failure */
function ask(request: Request, explain: (reason: string) => string): Group | Uint8Array {
  const { worker, port, state } = (thread ??= start())
  Atomics.store(state, 0, STARTING)
  port.postMessage(request)
  Atomics.wait(state, 0, STARTING, START_MILLISECONDS)
  while (Atomics.load(state, 0) === BUSY) Atomics.wait(state, 0, BUSY)
  const reply = (receiveMessageOnPort(port)?.message ?? { failure: 'the HDF5 library did not start' }) as Reply
  if ('result' in reply) return reply.result
  // A failure may leave the library in any state.
  thread = undefined
  void worker.terminate()
  // It lists its calls from the outside in, and the last says most.
  const calls = Array.from(reply.failure.matchAll(/#\d+: .*?\(\): (.*)/g), ([, reason]) => reason)
  throw new ModelError(explain(calls.at(-1) ?? reply.failure))
}

/** @param datasets the names of those to read */
export function readHdf5(path: string, datasets: readonly string[]): Group {
  let bytes: Buffer
  try {
    bytes = readFileSync(path)
  } catch (error) {
    throw fileError('read', path, error)
  }
  if (!bytes.includes(SIGNATURE)) throw new ModelError(`${path} is not an HDF5 file. Name the .h5 file that was saved.`)
  const explain = (reason: string): string =>
    `Cannot read ${path}: ${reason}. If it is damaged or incomplete, copy or save it again.`
  return ask({ read: bytes, datasets }, explain) as Group
}

/** @param path names the file in an error */
export function encodeHdf5(path: string, root: Group): Uint8Array {
  return ask(
    { write: root },
    (reason) => `Cannot write ${path}: ${reason}. An HDF5 file holds up to 2 GB.`,
  ) as Uint8Array
}
