// TypeScript declares WebAssembly only together with the DOM.

export interface Memory {
  readonly buffer: SharedArrayBuffer
  grow(pages: number): number
}

export type Exports = Record<string, (...args: number[]) => void>

export interface Wasm {
  validate(binary: Uint8Array): boolean
  Module: new (binary: Uint8Array) => object
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => Memory
  Instance: new (module: object, imports: object) => { exports: Exports }
}

export const wasm = (globalThis as unknown as { WebAssembly: Wasm }).WebAssembly
