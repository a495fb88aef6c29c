// All that the numerics ask of the machine and the runtime.
import { totalmem } from 'node:os'
import { setFlagsFromString } from 'node:v8'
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
