// The inside of a `ScriptThread`.
import { createReadStream } from 'node:fs'
import { parentPort, workerData } from 'node:worker_threads'
import type { RunEvent, RunRequest } from '../results/events'
import { Backlog } from '../run/backlog'
import { runScript } from '../run/runner'
import { StopFlag } from './stop-flag'

const [backlogMemory, flagMemory] = workerData as SharedArrayBuffer[]
const backlog = new Backlog(backlogMemory)
const flag = new StopFlag(flagMemory)

// A thread has no standard input of its own.
let stdin: NodeJS.ReadableStream | undefined
Object.defineProperty(process, 'stdin', { get: () => (stdin ??= createReadStream('', { fd: 0, autoClose: false })) })

function send(event: RunEvent): void {
  backlog.add(event)
  parentPort?.postMessage(event)
}

parentPort?.once('message', (request: RunRequest) => void runScript(request, send, () => flag.heed()))
