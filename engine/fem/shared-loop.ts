// Runs the loop of a compiled function on all threads, where that gains more than copying its arrays costs.
import { inHeap, withArena } from '../compute/heap'
import { parallel, threadCount } from '../compute/threads'
import type { PortableRun } from '../function/compile'

/** In nanoseconds: a call of exp, sin or the like, any other operation, and the copying of one number. */
const CALL = 10
const OPERATION = 0.3
const COPY = 1
/** A shorter run is not worth sharing. */
const LEAST_NANOSECONDS = 100_000

const known = new Map<string, { id: number; text: Uint8Array; nanoseconds: number }>()
let lastId = 0

function describe(source: string): { id: number; text: Uint8Array; nanoseconds: number } {
  let loop = known.get(source)
  if (!loop) {
    if (known.size > 500) known.clear()
    const calls = source.match(/Math\.(?!abs|min|max|sqrt|floor|ceil|sign)/g)?.length ?? 0
    const nanoseconds = CALL * calls + OPERATION * source.split('\n').length
    known.set(source, (loop = { id: ++lastId, text: Buffer.from(source), nanoseconds }))
  }
  return loop
}

/** False where it did not, or where some point has no value: the caller's own run then finds the first. */
export function shareLoop({ source, parameters, count, arrays }: PortableRun): boolean {
  const { id, text, nanoseconds } = describe(source)
  const copied = arrays.reduce((sum, [values, size]) => sum + (inHeap(values) ? 0 : size), 0)
  if (threadCount() === 1 || nanoseconds < 2 * COPY * copied || nanoseconds * count < LEAST_NANOSECONDS) return false
  return withArena((arena) => {
    const [out] = arrays[arrays.length - 1]
    const copies = arrays.map(([values, size]) => {
      if (inHeap(values)) return values
      return values === out ? arena.unsetFloats(size * count) : arena.copyFloats(values.subarray(0, size * count))
    })
    const code = arena.bytes(text.length)
    code.set(text)
    const record = arena.record({
      failed: 0,
      id,
      source: code,
      sourceLength: code.length,
      parameters: arena.copyFloats(parameters),
      parameterCount: parameters.length,
      arrays: arena.copyInts(copies.flatMap((copy, index) => [copy.byteOffset, arrays[index][1]])),
      arrayCount: arrays.length,
    })
    parallel('evaluateFormula', { count, piece: Math.max(64, 20_000 / nanoseconds) }, record)
    if (!inHeap(out)) out.set(copies[copies.length - 1])
    return record[0] === 0
  })
}
