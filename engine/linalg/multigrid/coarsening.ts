// From one level to the next: which cells merge, the interpolation P between the two, and the matrix P' A P.
import type { Arena } from '../../compute/heap'
import { parallel } from '../../compute/threads'
import { Lattice, sweep, type CellSum } from '../lattice'
import { indexAlong } from '../numbering'
import { Stencil } from './stencil'

/** For each direction, the mean position of each layer of cell corners. */
export type Spacing = readonly (readonly number[])[]

export function widthsOf(edges: readonly number[]): number[] {
  return edges.slice(1).map((end, cell) => end - edges[cell])
}

/** For each direction, each coarse cell's first fine cell, and then the number of fine cells. */
export type Merging = readonly (readonly number[])[]

/** A pair merges if it is no wider than this many times the narrowest pair. */
const TOLERATED = 1.5
/** The allowed width grows until a level has at most this share of the cells. */
const LEAST_SHRINKING = 0.8

/**
 * Merges neighbouring cells in pairs, the narrow ones first. A smoother leaves errors that are smooth only along the
 * direction in which a cell is thin, so only that direction may coarsen. Undefined where no cells can merge.
 * @param keptAxis a direction that never coarsens
 */
export function chooseMerging(spacing: Spacing, keptAxis?: number): Merging | undefined {
  const pairs = spacing.map((edges, axis) => (axis === keptAxis ? [] : edges.slice(2).map((end, i) => end - edges[i])))
  const widths = pairs.flat()
  if (widths.length === 0) return undefined
  const widest = widths.reduce((a, b) => Math.max(a, b))
  const narrowest = Math.max(
    widths.reduce((a, b) => Math.min(a, b)),
    1e-12 * widest,
  )
  for (let allowed = TOLERATED * narrowest; ; allowed *= TOLERATED) {
    const merging = spacing.map((edges, axis) => {
      const starts = [0]
      for (let cell = 0; cell < edges.length - 1; starts.push(cell)) cell += pairs[axis][cell] <= allowed ? 2 : 1
      return starts
    })
    const share = merging.reduce((all, starts, axis) => (all * (starts.length - 1)) / (spacing[axis].length - 1), 1)
    if (share <= LEAST_SHRINKING || allowed >= widest) return merging
  }
}

/** Every cell stays as it is. On Q2, that leads to Q1. */
export function noMerging(spacing: Spacing): Merging {
  return spacing.map((edges) => edges.map((_, index) => index))
}

/** One direction: for each fine node, the coarse node at or before it, and how far it lies towards the next. */
function placeNodes(
  edges: readonly number[],
  starts: readonly number[],
  order: number,
): { before: number; fraction: number }[] {
  const places = starts.slice(1).flatMap((end, before) => {
    const start = starts[before]
    return Array.from({ length: order * (end - start) }, (_, node) => {
      // By position, so that rigid rotations stay exact on a stretched grid.
      const across = (edges[start + node] - edges[start]) / (edges[end] - edges[start])
      return { before, fraction: order === 1 && across >= 0 && across < 1 ? across : node / (order * (end - start)) }
    })
  })
  return [...places, { before: starts.length - 1, fraction: 0 }]
}

type Tap = { first: number; weights: number[] }

function tapsRecord(arena: Arena, taps: readonly Tap[]): Int32Array {
  const weights = arena.floats(3 * taps.length)
  taps.forEach((tap, index) => tap.weights.forEach((weight, k) => (weights[3 * index + k] = weight)))
  const firsts = arena.copyInts(taps.map(({ first }) => first))
  return arena.record({ firsts, counts: arena.copyInts(taps.map((tap) => tap.weights.length)), weights })
}

export class CoarseLevel {
  readonly matrix: Stencil
  readonly spacing: Spacing
  private readonly fine: Lattice
  private readonly up: Int32Array[] = []
  private readonly down: Int32Array[] = []

  constructor(arena: Arena, matrix: CellSum, spacing: Spacing, merging: Merging) {
    const fine = (this.fine = matrix.lattice)
    const { order } = fine
    const places = merging.map((starts, axis) => placeNodes(spacing[axis], starts, order))
    const layout = { ...fine, order: 1, cellRes: merging.map((starts) => starts.length - 1) }
    const coarse = new Lattice(arena, layout, heldOnCoarse(fine, places))
    this.spacing = merging.map((starts, axis) => starts.map((start) => spacing[axis][start]))
    this.matrix = new Stencil(arena, coarse)

    const mergers = [0, 1, 2].map((axis) => {
      const nodes = places[axis] ?? [{ before: 0, fraction: 0 }]
      const down: Tap[] = []
      const up = nodes.map(({ before, fraction }, node): Tap => {
        const weights = fraction ? [1 - fraction, fraction] : [1]
        weights.forEach((weight, k) => (down[before + k] ??= { first: node, weights: [] }).weights.push(weight))
        return { first: before, weights }
      })
      this.up.push(tapsRecord(arena, up))
      this.down.push(tapsRecord(arena, down))
      const fractions = arena.floats((fine.cellRes[axis] ?? 0) * (order + 1))
      for (let cell = 0, at = 0; at < fractions.length; cell++) {
        for (let node = order * cell; node <= order * (cell + 1); node++) {
          fractions[at++] = nodes[node].fraction + nodes[node].before - nodes[order * cell].before
        }
      }
      return arena.record({ starts: arena.copyInts(merging[axis] ?? [0, 1]), fractions })
    })
    const scratch = 8 * (coarse.size * (coarse.size + fine.stride) + 27 * 8) + matrix.scratch
    sweep('coarsenCells', coarse.allCells, scratch, matrix.record, this.matrix.record, ...mergers)
  }

  /** coarse = P' residual */
  restrict(residual: Float64Array, coarse: Float64Array): void {
    transfer(this.fine, this.matrix.lattice, this.down, residual, coarse, false)
    this.matrix.lattice.collect(coarse)
  }

  /** solution = P coarse, or += */
  prolong(coarse: Float64Array, solution: Float64Array, add: boolean): void {
    transfer(this.matrix.lattice, this.fine, this.up, coarse, solution, add)
    this.fine.spread(solution)
  }
}

function transfer(
  from: Lattice,
  to: Lattice,
  taps: Int32Array[],
  input: Float64Array,
  out: Float64Array,
  add: boolean,
): void {
  const rowLength = to.components * to.nodeRes[0]
  const scratch = 8 * from.components * (from.nodeRes[0] + 6)
  const work = { count: to.length / rowLength, piece: 4096 / rowLength, scratch }
  parallel('transferRows', work, from.record, to.record, ...taps, input, out, add)
}

/** A coarse unknown is held where the fine one in its place is. Other held unknowns just cut into the coarse functions. */
function heldOnCoarse(fine: Lattice, places: readonly ReturnType<typeof placeNodes>[]): number[] {
  const { components, nodeRes } = fine
  const held: number[] = []
  for (const entry of fine.held) {
    let node = 0
    for (let axis = fine.dim - 1; axis >= 0 && node >= 0; axis--) {
      const nodes = places[axis]
      const { before, fraction } = nodes[indexAlong(Math.floor(entry / components), nodeRes, axis)]
      node = fraction ? -1 : node * (nodes[nodes.length - 1].before + 1) + before
    }
    if (node >= 0) held.push(node * components + (entry % components))
  }
  return held
}
