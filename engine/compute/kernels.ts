// Loads the WebAssembly kernels of engine/kernels.
import { fused, portable } from '#kernels'
import { unlockRelaxedSimd } from '../support/machine'
import { heapMemory, numberOf, type Argument } from './heap'
import { formulaKernel } from './thread-code'
import { wasm, type Exports } from './wasm'

/** Those that one thread runs whole. */
type SerialKernel =
  | 'addAtSlots'
  | 'analyseParents'
  | 'collect'
  | 'factorIncompletely'
  | 'fillBuckets'
  | 'findOwners'
  | 'measureLeak'
  | 'numberLattice'
  | 'rankUnknowns'
  | 'solveIncomplete'
  | 'spread'

export const PARALLEL_KERNELS = [
  'addCombination',
  'addDiagonal',
  'addDivergence',
  'addFromAmplitudes',
  'addGradient',
  'analyseLeaves',
  'addMoments',
  'applyCubes',
  'applyElliptic',
  'applySquareScalar',
  'applySquareVector',
  'applyStencil',
  'backward',
  'boundPoints',
  'coarsenCells',
  'combine',
  'dots',
  'evaluateFormula',
  'factorLines',
  'factorPieces',
  'factorSubtree',
  'findHomes',
  'findNearest',
  'followPoints',
  'forward',
  'interpolateCells',
  'measureCells',
  'multiplyBlocks',
  'multiplySparse',
  'placePoints',
  'reciprocals',
  'relaxPoints',
  'solveLines',
  'toAmplitudes',
  'toModelSlopes',
  'transferRows',
  'transportCells',
  'unscaledSquares',
  'weigh',
  'zero',
] as const

export type ParallelKernel = (typeof PARALLEL_KERNELS)[number]

let loaded: { module: object; kernels: Exports } | undefined

export function loadKernels(): { module: object; kernels: Exports } {
  if (loaded) return loaded
  unlockRelaxedSimd()
  const fast = Buffer.from(fused, 'base64')
  const module = new wasm.Module(wasm.validate(fast) ? fast : Buffer.from(portable, 'base64'))
  const memory = heapMemory()
  const { exports } = new wasm.Instance(module, { env: { memory } })
  return (loaded = { module, kernels: { ...exports, evaluateFormula: formulaKernel(memory) } })
}

/** WebAssembly would take a missing argument for zero. */
export function kernelTaking(name: SerialKernel | ParallelKernel, count: number): Exports[string] {
  const kernel = loadKernels().kernels[name]
  if (kernel.length === count) return kernel
  throw new TypeError(`The kernel ${name} takes ${kernel.length} arguments, but was given ${count}.`)
}

export function serial(name: SerialKernel, ...args: Argument[]): void {
  kernelTaking(name, args.length)(...args.map(numberOf))
}
