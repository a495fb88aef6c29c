// What the worker threads run. They get these functions as text, so each may use only its arguments and globals.
import type { Exports, Memory, Wasm } from './wasm'

/** The words by which the threads agree. Those that change often have cache lines of their own. */
export const SIGNALS = {
  /** The pieces that nobody has claimed: the first in the lower half of the word, and the end in the upper. */
  unclaimed: 0,
  done: 16,
  sleepers: 32,
  ownerSleeps: 33,
  dead: 34,
  /** Threads with this number or a higher one leave. */
  wanted: 35,
  /** Set once a worker has done a piece. */
  helped: 36,
  /** The stretches of the heap, from and to, that idle workers are to touch. */
  untouched: 37,
  touchEnd: 38,
  length: 48,
}

/** The numbers that describe the present job. Its arguments follow them. */
export const JOB = {
  kernel: 0,
  count: 1,
  piece: 2,
  ranges: 3,
  scratch: 4,
  scratchBytes: 5,
  heapBytes: 6,
  pieces: 7,
  args: 8,
}

/** Bytes that a worker touches before it looks for work again. */
export const STRETCH = 1 << 15

export interface ThreadData {
  readonly thread: number
  readonly module: object
  readonly memory: Memory
  readonly names: readonly string[]
  readonly signals: Int32Array
  readonly job: Float64Array
  /** Where a thread that fails leaves the reason. */
  readonly lastWords: Uint8Array
  readonly SIGNALS: typeof SIGNALS
  readonly JOB: typeof JOB
  readonly STRETCH: number
}

/** Claims pieces from the far end of each job, until it is told to leave. */
export function serve(data: ThreadData, makeFormulaKernel: typeof formulaKernel): void {
  const { thread, module, memory, names, signals, job, lastWords, SIGNALS, JOB, STRETCH } = data
  // Jobs come in bursts, and waking takes far longer than most of them do.
  const SPIN_MILLISECONDS = 1
  const die = (): void => {
    Atomics.store(signals, SIGNALS.dead, 1)
    Atomics.notify(signals, SIGNALS.done)
  }
  const { Instance } = (globalThis as unknown as { WebAssembly: Wasm }).WebAssembly
  const exports: Exports = {
    ...new Instance(module, { env: { memory } }).exports,
    evaluateFormula: makeFormulaKernel(memory),
  }
  const kernels = names.map((name) => exports[name])
  let words = new Uint32Array(memory.buffer)

  /** This thread learns that another has grown the memory only some time later, unless it asks. */
  function reach(bytes: number): void {
    if (words.byteLength >= bytes) return
    memory.grow(0)
    words = new Uint32Array(memory.buffer)
  }

  /** Writes to each page without changing it, whoever else is using it by now. */
  function touch(stretch: number): void {
    reach((stretch + 1) * STRETCH)
    const end = Math.min(((stretch + 1) * STRETCH) / 4, words.length)
    for (let word = (stretch * STRETCH) / 4; word < end; word += 1024) Atomics.add(words, word, 0)
  }

  function work(piece: number): void {
    reach(job[JOB.heapBytes])
    const kernel = kernels[job[JOB.kernel]]
    const range = job[JOB.ranges] / 4 + 2 * piece
    const first = job[JOB.ranges] ? words[range] : piece * job[JOB.piece]
    const end = job[JOB.ranges] ? words[range + 1] : Math.min(first + job[JOB.piece], job[JOB.count])
    const args = [first, end, job[JOB.scratch] + thread * job[JOB.scratchBytes]]
    for (let at = JOB.args; args.length < kernel.length; at++) args.push(job[at])
    kernel(...args)
  }

  process.on('exit', die)
  try {
    for (let idleSince = performance.now(), spins = 0; thread < Atomics.load(signals, SIGNALS.wanted);) {
      const unclaimed = Atomics.load(signals, SIGNALS.unclaimed)
      if (unclaimed >> 16 > (unclaimed & 0xffff)) {
        if (Atomics.compareExchange(signals, SIGNALS.unclaimed, unclaimed, unclaimed - 0x10000) !== unclaimed) continue
        // The job cannot end before this piece does, so only now is it safe to read.
        const pieces = job[JOB.pieces]
        work((unclaimed >> 16) - 1)
        signals[SIGNALS.helped] ||= 1
        const last = Atomics.add(signals, SIGNALS.done, 1) + 1 === pieces
        if (last && Atomics.load(signals, SIGNALS.ownerSleeps)) Atomics.notify(signals, SIGNALS.done)
        spins = 0
      } else if (Atomics.load(signals, SIGNALS.untouched) < Atomics.load(signals, SIGNALS.touchEnd)) {
        touch(Atomics.add(signals, SIGNALS.untouched, 1))
      } else if (++spins === 64) idleSince = performance.now()
      else if (spins % 64 === 0 && performance.now() - idleSince > SPIN_MILLISECONDS) {
        Atomics.add(signals, SIGNALS.sleepers, 1)
        Atomics.wait(signals, SIGNALS.unclaimed, unclaimed)
        Atomics.sub(signals, SIGNALS.sleepers, 1)
        spins = 0
      }
    }
    process.off('exit', die)
  } catch (error) {
    lastWords.set(Buffer.from(String(error)).subarray(0, lastWords.length))
    die()
  }
}

/**
 * Runs the loop of a compiled function on some of its points. See fem/shared-loop.ts for the record.
 * Unlike the other kernels it is JavaScript, which has the transcendental functions.
 */
export function formulaKernel(memory: Memory): Exports[string] {
  type Loop = (
    count: number,
    inputs: Float64Array[],
    parameters: Float64Array,
    captured: [],
    out: Float64Array,
  ) => unknown
  const loops = new Map<number, Loop>()
  return (first, end, _scratch, address) => {
    const { buffer } = memory
    const record = new Uint32Array(buffer, address, 8)
    const [, id, source, sourceLength, parameters, parameterCount, arrays, arrayCount] = record
    let loop = loops.get(id)
    if (!loop) {
      if (loops.size > 500) loops.clear()
      const text = Buffer.from(new Uint8Array(buffer, source, sourceLength)).toString()
      loops.set(id, (loop = new Function('count', 'inputs', 'parameters', 'captured', 'out', text) as Loop))
    }
    const table = new Uint32Array(buffer, arrays, 2 * arrayCount)
    const views: Float64Array[] = []
    for (let at = 0; at < table.length; at += 2) {
      views.push(new Float64Array(buffer, table[at] + 8 * table[at + 1] * first, table[at + 1] * (end - first)))
    }
    const out = views.pop() as Float64Array
    if (loop(end - first, views, new Float64Array(buffer, parameters, parameterCount), [], out)) record[0] = 1
  }
}
