// Shares the pieces of a job among threads.
//
// The script's own thread works through the pieces from the front, and workers from the back. So a job never waits for
// a worker to start or wake. No result depends on who does which piece, so any number of threads gives the same bits.
import { ModelError } from '../support/errors'
import { allowedThreads, startThread } from '../support/machine'
import { Arena, freshMemoryFor, heapBytes, heapMemory, numberOf, type Argument } from './heap'
import { kernelTaking, loadKernels, PARALLEL_KERNELS, type ParallelKernel } from './kernels'
import { formulaKernel, JOB, serve, SIGNALS, STRETCH, type ThreadData } from './thread-code'

/** Items from 0 to `count` in pieces of one size, or a list of pieces as pairs of a first item and an end. */
export type Work = ({ readonly count: number; readonly piece: number } | { readonly ranges: Int32Array }) & {
  /** Bytes that each thread needs for itself. */
  readonly scratch?: number
}

/** More threads would mostly wait for memory, and for each other. */
const MOST_BY_DEFAULT = 32
const MOST_PIECES = 0x7fff
/** Workers start once this much time has gone into jobs that they could have shared, so small models never pay. */
const WORTHWHILE_MILLISECONDS = 30
/** No piece takes nearly so long. Naps are counted, and not the clock, which also runs while a laptop sleeps. */
const NAP_MILLISECONDS = 100
const MOST_NAPS = 1200

const KERNEL_NUMBERS = new Map(PARALLEL_KERNELS.map((name, number) => [name, number]))

class Pool {
  readonly signals = new Int32Array(new SharedArrayBuffer(4 * SIGNALS.length))
  readonly job = new Float64Array(new SharedArrayBuffer(8 * 32))
  private readonly lastWords = new Uint8Array(new SharedArrayBuffer(500))

  constructor(readonly threads: number) {
    const { signals, job, lastWords } = this
    const shared = {
      module: loadKernels().module,
      memory: heapMemory(),
      names: PARALLEL_KERNELS,
      SIGNALS,
      JOB,
      STRETCH,
    }
    signals[SIGNALS.wanted] = threads
    for (let thread = 1; thread < threads; thread++) {
      const data: ThreadData = { ...shared, thread, signals, job, lastWords }
      startThread(`(${serve})(workerData, ${formulaKernel})`, data, () => Atomics.store(signals, SIGNALS.dead, 1))
    }
  }

  share(pieces: number, doPiece: (piece: number) => void): void {
    const { signals } = this
    Atomics.store(signals, SIGNALS.done, 0)
    Atomics.store(signals, SIGNALS.unclaimed, pieces << 16)
    if (Atomics.load(signals, SIGNALS.sleepers)) Atomics.notify(signals, SIGNALS.unclaimed, pieces - 1)
    let own = 0
    try {
      for (let piece = this.claim(); piece >= 0; piece = this.claim()) {
        own++
        doPiece(piece)
      }
    } finally {
      // After an error too, no worker may still be writing when the memory is used again.
      while (this.claim() >= 0) own++
      Atomics.add(signals, SIGNALS.done, own)
      this.waitFor(pieces)
    }
  }

  end(): void {
    Atomics.store(this.signals, SIGNALS.wanted, 0)
    Atomics.store(this.signals, SIGNALS.unclaimed, 0xffff)
    Atomics.notify(this.signals, SIGNALS.unclaimed)
  }

  private claim(): number {
    for (;;) {
      const unclaimed = Atomics.load(this.signals, SIGNALS.unclaimed)
      if (unclaimed >> 16 <= (unclaimed & 0xffff)) return -1
      const seen = Atomics.compareExchange(this.signals, SIGNALS.unclaimed, unclaimed, unclaimed + 1)
      if (seen === unclaimed) return unclaimed & 0xffff
    }
  }

  private waitFor(pieces: number): void {
    const { signals } = this
    for (let spins = 0; spins < 100_000; spins++) if (Atomics.load(signals, SIGNALS.done) === pieces) return
    Atomics.store(signals, SIGNALS.ownerSleeps, 1)
    for (let naps = 0, done = -1; done !== pieces; naps++) {
      const now = Atomics.load(signals, SIGNALS.done)
      if (now !== done) [done, naps] = [now, 0]
      if (done === pieces) break
      Atomics.wait(signals, SIGNALS.done, done, NAP_MILLISECONDS)
      // The nap after a death lets the other workers finish their pieces.
      const dead = naps > 1 && Atomics.load(signals, SIGNALS.dead)
      if (dead || naps > MOST_NAPS) throw this.lost()
    }
    Atomics.store(signals, SIGNALS.ownerSleeps, 0)
  }

  private lost(): ModelError {
    this.end()
    pool = undefined
    const words = Buffer.from(this.lastWords.filter((byte) => byte > 0)).toString()
    return new ModelError(
      `A worker thread died in the middle of its work${words && ` (${words})`}. The machine may be short of memory. ` +
        'Run again, if need be with --threads 1 or fewer threads in the settings.',
    )
  }
}

let threads: number | undefined
let pool: Pool | undefined
let sharable = 0

export function threadCount(): number {
  return (threads ??= allowedThreads(MOST_BY_DEFAULT))
}

/** With none, the default holds again. */
export function setThreadCount(count: number | undefined): void {
  threads = count
  if (!pool || pool.threads === threadCount()) return
  pool.end()
  pool = undefined
}

/** How many threads there are, if any worker has done some of the work so far; else 1. */
export function threadsUsed(): number {
  return pool?.signals[SIGNALS.helped] ? pool.threads : 1
}

/** Starts the workers now, so that they are ready by the time the work is. */
export function expectWork(): void {
  if (threadCount() > 1) pool ??= new Pool(threadCount())
}

/** The first write to a page takes as long as thousands of operations, so idle workers get that done ahead. */
export function expectMemory(bytes: number): void {
  if (!pool) return
  const [start, end] = freshMemoryFor(bytes).map((address) => Math.floor(address / STRETCH))
  Atomics.store(pool.signals, SIGNALS.untouched, start)
  Atomics.store(pool.signals, SIGNALS.touchEnd, end)
  Atomics.notify(pool.signals, SIGNALS.unclaimed)
}

const scratchSpace = { arena: new Arena(), address: 0, bytes: 0 }
/** More than this is given back after the job. */
const KEPT_SCRATCH = 1 << 20

function reserveScratch(bytes: number): void {
  scratchSpace.arena.release()
  scratchSpace.bytes = 0
  scratchSpace.address = scratchSpace.arena.reserve(bytes)
  scratchSpace.bytes = bytes
}

/** Returns when every piece is done. Pieces must not write where another reads or writes. */
export function parallel(name: ParallelKernel, work: Work, ...args: Argument[]): void {
  const kernel = kernelTaking(name, args.length + 3)
  const ranges = 'ranges' in work ? work.ranges : undefined
  const count = 'count' in work ? work.count : 0
  const size = 'piece' in work ? Math.max(Math.ceil(work.piece), Math.ceil(count / MOST_PIECES)) : 0
  const pieces = ranges ? ranges.length / 2 : Math.ceil(count / size)
  if (sharable > WORTHWHILE_MILLISECONDS) expectWork()
  const team = pieces > 1 && pieces <= MOST_PIECES ? pool : undefined
  const scratchBytes = 128 * Math.ceil((work.scratch ?? 0) / 128)
  const allScratch = scratchBytes * (team?.threads ?? 1)
  if (allScratch > scratchSpace.bytes) reserveScratch(allScratch)

  const numbers = [0, 0, scratchSpace.address]
  for (const argument of args) numbers.push(numberOf(argument))
  const doPiece = (piece: number): void => {
    numbers[0] = ranges ? ranges[2 * piece] : piece * size
    numbers[1] = ranges ? ranges[2 * piece + 1] : Math.min(numbers[0] + size, count)
    kernel(...numbers)
  }
  if (team) {
    const { job } = team
    job[JOB.kernel] = KERNEL_NUMBERS.get(name) as number
    job[JOB.count] = count
    job[JOB.piece] = size
    job[JOB.ranges] = numberOf(ranges)
    job[JOB.scratch] = scratchSpace.address
    job[JOB.scratchBytes] = scratchBytes
    job[JOB.heapBytes] = heapBytes()
    job[JOB.pieces] = pieces
    for (let at = 3; at < numbers.length; at++) job[JOB.args + at - 3] = numbers[at]
    team.share(pieces, doPiece)
  } else {
    const started = pieces > 1 ? performance.now() : 0
    for (let piece = 0; piece < pieces; piece++) doPiece(piece)
    if (pieces > 1) sharable += performance.now() - started
  }
  if (allScratch > KEPT_SCRATCH * threadCount()) reserveScratch(0)
}
