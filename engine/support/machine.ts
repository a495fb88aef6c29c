// All that the numerics ask of the machine and the runtime.
import { availableParallelism, totalmem } from 'node:os'
import { setFlagsFromString } from 'node:v8'
import { Worker } from 'node:worker_threads'
import { ModelError } from './errors'
import { formatBytes } from './format'

/** Physical memory, or the container's or cluster job's share of it. */
export function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory?.() || Infinity)
}

export function requireMemory(what: string, estimate: number, limit: number, setting = 'elementRes'): void {
  if (estimate <= limit) return
  throw new ModelError(
    `${what} needs about ${formatBytes(estimate)} of memory, but the limit is ${formatBytes(limit)}. ` +
      `Lower ${setting}.`,
  )
}

/** Node 20 has WebAssembly's fused multiply-add behind a flag; later versions and Electron need none. */
export function unlockRelaxedSimd(): void {
  if (process.versions.node.startsWith('20.') && !process.versions.electron) {
    setFlagsFromString('--experimental-wasm-relaxed-simd')
  }
}

export const MAX_THREADS = 256

export function isThreadCount(text: string): boolean {
  return /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_THREADS
}

/** DIAPIR_THREADS, or else the cores that this process may use. */
export function allowedThreads(mostCores = Infinity): number {
  const text = process.env.DIAPIR_THREADS?.trim()
  if (!text) return Math.min(availableParallelism(), mostCores)
  if (isThreadCount(text)) return Number(text)
  throw new ModelError(`DIAPIR_THREADS is '${text}'. Set it to a whole number from 1 to ${MAX_THREADS}, or unset it.`)
}

/** A thread that does not keep the process alive. Its source sees the data as `workerData`. */
export function startThread(source: string, workerData: object, onError: (error: Error) => void): void {
  const preamble = "const { workerData } = require('node:worker_threads');"
  new Worker(preamble + source, { eval: true, workerData, execArgv: [] }).on('error', onError).unref()
}
