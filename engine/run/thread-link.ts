// What the workbench and the command do alike between a script's thread and its parent.
import { parentPort } from 'node:worker_threads'
import type { RunEvent } from '../results/events'
import { Backlog } from './backlog'

/** In the script's thread. */
export function parentSender(backlogMemory: SharedArrayBuffer): (event: RunEvent) => void {
  const backlog = new Backlog(backlogMemory)
  return (event) => {
    backlog.add(event)
    parentPort?.postMessage(event)
  }
}

export function describeThreadError({ code, message }: NodeJS.ErrnoException): string {
  return code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'The script ran out of memory.' : message
}
