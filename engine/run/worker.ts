// The thread in which a relay runs its script.
import { parentPort, workerData } from 'node:worker_threads'
import type { RunRequest } from '../results/events'
import { runScript } from './runner'
import { parentSender } from './thread-link'
import { warmUp } from './warm-up'

/** One huge write would hold the window up. */
const PIECE_LENGTH = 200_000

const send = parentSender(workerData as SharedArrayBuffer)

warmUp()
parentPort?.once('message', (request: RunRequest) => {
  void runScript(request, (event) => {
    if (event.type !== 'output') return send(event)
    for (let start = 0; start < event.text.length; start += PIECE_LENGTH) {
      send({ ...event, text: event.text.slice(start, start + PIECE_LENGTH) })
    }
  })
})
