// The one memory that all threads and kernels share. Addresses are byte offsets into it, and zero means none.
import { ModelError } from '../support/errors'
import { formatBytes } from '../support/format'
import { machineMemory } from '../support/machine'
import { FreeList } from './free-list'
import { wasm, type Memory } from './wasm'

const PAGE = 65536
const PAGES = 65536
/** Blocks start on cache lines, so that no two threads write to one. */
const LINE = 64
/** Kernels may read a little past an array. */
const SLACK = PAGE
const GROWTH = 1 << 24

export type HeapArray = Float64Array | Int32Array | Uint8Array
/** What a kernel takes. An array stands for its address, and must lie in the heap. */
export type Argument = number | boolean | HeapArray | undefined

let memory: Memory | undefined
let buffer: SharedArrayBuffer
let limit: number | undefined
const free = new FreeList()
free.take(LINE)
let makeRoom: (urgent: boolean) => boolean = () => false

export function heapMemory(): Memory {
  if (!memory) buffer = (memory = new wasm.Memory({ initial: 1, maximum: PAGES, shared: true })).buffer
  return memory
}

export function heapBytes(): number {
  return buffer.byteLength
}

/** WebAssembly's addresses have 32 bits. A third of a small machine is left to the script and the system. */
export function heapLimit(): number {
  return (limit ??= Math.min(PAGE * PAGES - 2 * SLACK, (2 / 3) * machineMemory()))
}

/** `evict` is asked to free something before the heap grows, and says whether it did. */
export function beforeGrowing(evict: (urgent: boolean) => boolean): void {
  makeRoom = evict
}

function allocate(size: number): number {
  for (let end = free.endOf(size); end > free.peak; end = free.endOf(size)) {
    if (makeRoom(end > heapLimit())) continue
    if (end <= heapLimit()) break
    throw new ModelError(
      `The model needs more than ${formatBytes(end)} of solver memory, but the limit is ${formatBytes(heapLimit())}. Lower elementRes.`,
    )
  }
  const address = free.take(size)
  growTo(free.peak)
  return address
}

function growTo(bytes: number): void {
  const shared = heapMemory()
  if (bytes + SLACK <= buffer.byteLength) return
  shared.grow(Math.min(Math.ceil((bytes + SLACK + GROWTH) / PAGE), PAGES - 1) - buffer.byteLength / PAGE)
  buffer = shared.buffer
}

/** The fresh memory, from and to, that so many more bytes will need. */
export function freshMemoryFor(bytes: number): [start: number, end: number] {
  const end = Math.min(free.taken + bytes, heapLimit())
  growTo(end)
  return [free.peak, end]
}

export function inHeap(array: HeapArray): boolean {
  return array.buffer instanceof SharedArrayBuffer
}

export function numberOf(argument: Argument): number {
  if (typeof argument !== 'object') return Number(argument ?? 0)
  if (inHeap(argument)) return argument.byteOffset
  throw new TypeError('A kernel was given an array that lies outside the heap.')
}

/** Blocks of the heap that are released together. Their arrays must not be used after that. */
export class Arena {
  private blocks: [address: number, size: number][] = []
  private readonly children = new Set<Arena>()

  constructor(private readonly parent?: Arena) {
    parent?.children.add(this)
  }

  get size(): number {
    const own = this.blocks.reduce((sum, [, size]) => sum + size, 0)
    return [...this.children].reduce((sum, child) => sum + child.size, own)
  }

  /** The address of memory that holds anything. */
  reserve(bytes: number): number {
    const size = LINE * Math.ceil(bytes / LINE || 1)
    const address = allocate(size)
    this.blocks.push([address, size])
    return address
  }

  /** For an array that is about to be overwritten. */
  unsetFloats(length: number): Float64Array {
    const address = this.reserve(8 * length)
    return new Float64Array(buffer, address, length)
  }

  floats(length: number): Float64Array {
    const address = this.zeros(8 * length)
    return new Float64Array(buffer, address, length)
  }

  ints(length: number): Int32Array {
    const address = this.zeros(4 * length)
    return new Int32Array(buffer, address, length)
  }

  bytes(length: number): Uint8Array {
    const address = this.zeros(length)
    return new Uint8Array(buffer, address, length)
  }

  copyFloats(values: ArrayLike<number>): Float64Array {
    const copy = this.unsetFloats(values.length)
    copy.set(values)
    return copy
  }

  copyInts(values: ArrayLike<number>): Int32Array {
    const address = this.reserve(4 * values.length)
    const copy = new Int32Array(buffer, address, values.length)
    copy.set(values)
    return copy
  }

  /** An instance of one of the kernels' classes, whose fields these must match in number and order. */
  record(fields: Record<string, Argument>): Int32Array {
    return this.copyInts(Object.values(fields).map(numberOf))
  }

  release(): void {
    for (const child of this.children) child.release()
    for (const [address, size] of this.blocks) free.giveBack(address, size)
    this.blocks = []
    this.parent?.children.delete(this)
  }

  /** Fresh pages are zero already. Left untouched, they cost nothing until the threads come to write them. */
  private zeros(bytes: number): number {
    const used = free.peak
    const address = this.reserve(bytes)
    if (address < used) new Int32Array(buffer, address, Math.ceil(Math.min(bytes, used - address) / 4)).fill(0)
    return address
  }
}

/** Lends an arena for as long as the work takes. */
export function withArena<Result>(work: (arena: Arena) => Result): Result {
  const arena = new Arena()
  try {
    return work(arena)
  } finally {
    arena.release()
  }
}
