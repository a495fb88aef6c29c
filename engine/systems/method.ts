// What the two methods are expected to cost. Times are in nanoseconds on two cores; only their ratios matter.
// They depend on neither the machine nor the threads, so that a model takes the same method wherever it fits.
import { heapLimit } from '../compute/heap'
import { estimateFactor } from '../linalg/dissection'
import type { CellLayout } from '../linalg/lattice'
import { counted } from '../support/format'
import { requireMemory } from '../support/machine'

export const METHODS = ['auto', 'direct', 'multigrid'] as const

export interface LinearSettings {
  readonly method: (typeof METHODS)[number]
  readonly tolerance: number
}

export interface Costs {
  readonly bytes: number
  /** Of making the preconditioner, and of one iteration with it. */
  readonly setup: number
  readonly iteration: number
  /** How many of those a solve usually takes. */
  readonly iterations: number
}

export function totalTime({ setup, iteration, iterations }: Costs): number {
  return setup + iterations * iteration
}

function unknownsOf({ cellRes, order, components }: CellLayout): number {
  return cellRes.reduce((count, cells) => count * (order * cells + 1), components)
}

/** Of applying the matrix, and an iteration's work on vectors. */
function applyTime(layout: CellLayout): number {
  const perUnknown = layout.cellRes.length === 3 ? 40 : layout.components === 1 ? 14 : 20
  return unknownsOf(layout) * perUnknown
}

export function directCosts(layout: CellLayout): Costs {
  const { bytes, flops } = estimateFactor(layout)
  return {
    bytes: bytes + 8 * 30 * unknownsOf(layout),
    setup: flops / 45 + 0.7 * bytes,
    iteration: 0.05 * bytes + applyTime(layout),
    iterations: layout.components === 1 ? 1 : 3,
  }
}

export function multigridCosts(layout: CellLayout): Costs {
  const scalar = layout.components === 1
  const overhead = 2e6
  return {
    bytes: 8 * unknownsOf(layout) * (scalar ? 28 : 130),
    setup: overhead + applyTime(layout) * (scalar ? 8 : 40),
    iteration: overhead / 50 + applyTime(layout) * (scalar ? 2 : 4),
    iterations: scalar ? 12 : 70,
  }
}

/** What a first solve is all but sure to need. */
export function leastBytes(layout: CellLayout, method: LinearSettings['method']): number {
  const [direct, multigrid] = [directCosts(layout), multigridCosts(layout)]
  const factors =
    method === 'auto' ? direct.bytes <= heapLimit() && totalTime(direct) <= totalTime(multigrid) : method === 'direct'
  return 0.7 * (factors ? direct : multigrid).bytes
}

export function requireMemoryToSolve(title: string, layout: CellLayout, method: LinearSettings['method']): void {
  const what = `${title} on ${layout.cellRes.join(' x ')} elements (${counted(unknownsOf(layout), 'unknown')})`
  if (method !== 'direct') return requireMemory(what, multigridCosts(layout).bytes, heapLimit())
  requireMemory(
    `The direct solver for ${what}`,
    directCosts(layout).bytes,
    heapLimit(),
    "elementRes, or use method: 'auto'",
  )
}
