// Turns what a script prints into events.
import { Console } from 'node:console'
import { Writable } from 'node:stream'
import type { RunEvent } from '../results/events'

/** Takes over this process's console and output streams for good. */
export function captureOutput(emit: (event: RunEvent) => void): void {
  const [stdout, stderr] = (['stdout', 'stderr'] as const).map((stream) => {
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
    const write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      emit({
        type: 'output',
        stream,
        text: typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true }),
      })
      const done = rest.at(-1)
      if (typeof done === 'function') process.nextTick(done)
      return true
    }
    process[stream].write = write
    return Object.assign(new Writable(), { write })
  })
  // Electron's own console need not go through process.stdout.
  globalThis.console = Object.assign(new Console({ stdout, stderr, ignoreErrors: false }), { Console })
}
