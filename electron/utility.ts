// The utility process: waits for one request, runs it, and is then killed.
import { mkdirSync } from 'node:fs'
import type { RunRequest } from '../engine/run/events'
import { runScript } from '../engine/run/runner'
import type { RunMessage } from '../renderer/host'
import { Outbox } from './outbox'

process.parentPort.once('message', ({ data, ports: [port] }) => {
  const request = data as RunRequest
  const post = (message: RunMessage): void => port.postMessage(message)
  const outbox = new Outbox(post)

  // In a utility process, the real one lets the script run on for a while. This one waits to be killed.
  process.exit = (code) => {
    outbox.flush()
    post({ kind: 'exited', code: Number(code ?? process.exitCode ?? 0) })
    for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)
  }

  post({ kind: 'started', path: request.path })
  try {
    // So that what a script writes through node:fs lands beside its other output.
    mkdirSync(request.outputFolder, { recursive: true })
    process.chdir(request.outputFolder)
  } catch (error) {
    outbox.add({ type: 'warning', message: `The output folder cannot be used: ${(error as Error).message}` })
  }
  void runScript(request, (event) => outbox.add(event))
})
