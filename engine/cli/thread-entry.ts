// The inside of a `ScriptThread`.
import { createReadStream } from 'node:fs'
import { parentPort, workerData } from 'node:worker_threads'
import type { RunRequest } from '../results/events'
import { runScript } from '../run/runner'
import { parentSender } from '../run/thread-link'
import { StopFlag } from './stop-flag'

const [backlogMemory, flagMemory] = workerData as SharedArrayBuffer[]
const send = parentSender(backlogMemory)
const flag = new StopFlag(flagMemory)

// A thread has no standard input of its own.
let stdin: NodeJS.ReadableStream | undefined
Object.defineProperty(process, 'stdin', { get: () => (stdin ??= createReadStream('', { fd: 0, autoClose: false })) })

parentPort?.once('message', (request: RunRequest) => void runScript(request, send, () => flag.heed()))
