// Loads the WebAssembly kernels of assembly/. Addresses are byte offsets into the instance's memory.
import { fused, portable } from '#kernels'
import { unlockRelaxedSimd } from '../support/machine'

type Substitution = (
  panel: number,
  first: number,
  pivots: number,
  border: number,
  borders: number,
  x: number,
  work: number,
) => void

export interface Kernels {
  clearFront(panel: number, update: number, pivots: number, borders: number): void
  addCell(panel: number, update: number, pivots: number, matrix: number, rows: number, size: number): void
  addChild(panel: number, update: number, pivots: number, child: number, rows: number, size: number): void
  factorFront(panel: number, update: number, pivots: number, borders: number, twin: number): 0 | 1
  forward: Substitution
  backward: Substitution
}

// TypeScript declares WebAssembly only together with the DOM.
declare const WebAssembly: {
  validate(binary: Uint8Array): boolean
  Module: new (binary: Uint8Array) => object
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer }
  Instance: new (module: object, imports: object) => { exports: Kernels }
}

const PAGE = 65536
/** WebAssembly addresses have 32 bits. */
export const KERNEL_MEMORY_LIMIT = 2 ** 32 - PAGE

let compiled: object | undefined

function compile(): object {
  unlockRelaxedSimd()
  const fast = Buffer.from(fused, 'base64')
  return new WebAssembly.Module(WebAssembly.validate(fast) ? fast : Buffer.from(portable, 'base64'))
}

/** Kernels with a memory of their own, which goes when they do. */
export function instantiateKernels(bytes: number): { kernels: Kernels; buffer: ArrayBuffer } {
  compiled ??= compile()
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) })
  return { kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports, buffer: memory.buffer }
}

/** Rows are stored in strips of four; see assembly/layout.ts. */
export function padded(rows: number): number {
  return 4 * Math.ceil(rows / 4)
}

export function updateBytes(borders: number): number {
  return 4 * padded(borders) * (padded(borders) + 4)
}

export function panelBytes(pivots: number, borders: number): number {
  return updateBytes(pivots) + 8 * padded(pivots) * padded(borders)
}
