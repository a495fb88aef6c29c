// Integrals of given values against each shape function, added to a nodal vector.
import { inHeap, withArena, type Arena } from '../compute/heap'
import { parallel } from '../compute/threads'
import { padded } from '../linalg/lattice'
import { tabulate } from './basis'
import { CellValues } from './cell-values'
import type { Grid } from './grid'
import { CellPoints } from './point-batches'
import type { Rule } from './quadrature'
import type { Space } from './space'

/** load[a][i] += integral of f_i N_a, with f given as [cell][point][i]. */
export function addSource(space: Space, rule: Rule, source: Float64Array, load: Float64Array): void {
  const { grid, basis } = space
  const components = load.length / space.nodeCount
  withArena((arena) => {
    const width = padded(basis.size)
    const table = arena.floats(rule.count * width)
    // The volumes go into the table where all cells are alike, and else into the source.
    const volumes = new CellPoints(grid, rule, grid.deformedCoords ? undefined : Int32Array.of(0)).measures()
    tabulate(basis, rule).values.forEach((value, at) => {
      const point = Math.floor(at / basis.size)
      table[point * width + (at % basis.size)] = grid.deformedCoords ? value : value * volumes[point]
    })
    const amounts = inHeap(source) && !grid.deformedCoords ? source : arena.copyFloats(source)
    for (let point = 0, at = 0; grid.deformedCoords && point < volumes.length; point++) {
      for (let i = 0; i < components; i++) amounts[at++] *= volumes[point]
    }
    const sums = arena.copyFloats(load)
    const record = space.recordIn(arena)
    for (const ranges of slabsOf(arena, grid, 16384 / table.length)) {
      parallel('addMoments', { ranges, scratch: 8 * width }, record, table, rule.count, amounts, components, sums)
    }
    load.set(sums)
  })
}

/** Runs of whole layers of about so many cells, in two colours. No two runs of one colour have a node in common. */
function slabsOf(arena: Arena, { cellRes, cellCount, dim }: Grid, cells: number): Int32Array[] {
  const layer = cellCount / cellRes[dim - 1]
  const size = layer * Math.ceil(cells / layer)
  return [0, size].map((start) => {
    const ranges: number[] = []
    for (let first = start; first < cellCount; first += 2 * size) ranges.push(first, Math.min(first + size, cellCount))
    return arena.copyInts(ranges)
  })
}

/** load[a][i] += integral of F_ij dN_a/dx_j, with F given as [cell][point][i][j]. */
export function addFlux(space: Space, rule: Rule, flux: Float64Array, load: Float64Array): void {
  const { grid, offsets } = space
  const { dim } = grid
  const components = load.length / space.nodeCount
  const cellValues = new CellValues(grid, rule, space.basis)
  const { gradients, volumes } = cellValues
  for (let cell = 0, at = 0; cell < grid.cellCount; cell++) {
    cellValues.moveTo(cell)
    const first = space.firstNode(cell) * components
    for (let point = 0; point < rule.count; point++) {
      for (let i = 0; i < components; i++, at += dim) {
        for (let a = 0; a < offsets.length; a++) {
          let sum = 0
          for (let j = 0; j < dim; j++) sum += flux[at + j] * gradients[(point * offsets.length + a) * dim + j]
          load[first + offsets[a] * components + i] += volumes[point] * sum
        }
      }
    }
  }
}

/** load[a][component] += integral of f N_a over the cells or faces of `points`, with one f a point. */
export function addAtPoints(points: CellPoints, source: Float64Array, load: Float64Array, component = 0): void {
  const { grid, rule, cells } = points
  const { nodeOffsets } = grid
  const components = load.length / grid.nodeCount
  const { values } = tabulate(grid.basis, rule)
  const measures = points.measures()
  for (let index = 0, at = 0; index < cells.length; index++) {
    const first = grid.firstNode(cells[index]) * components + component
    for (let point = 0; point < rule.count; point++, at++) {
      for (let a = 0; a < nodeOffsets.length; a++) {
        load[first + nodeOffsets[a] * components] += measures[at] * source[at] * values[point * nodeOffsets.length + a]
      }
    }
  }
}

/** Gives periodic twins the sum of their entries. */
export function sumOverTwins({ masters }: Grid, load: Float64Array): Float64Array {
  const components = load.length / masters.length
  const masterOf = (entry: number): number =>
    masters[Math.floor(entry / components)] * components + (entry % components)
  for (let entry = 0; entry < load.length; entry++) if (masterOf(entry) !== entry) load[masterOf(entry)] += load[entry]
  for (let entry = 0; entry < load.length; entry++) load[entry] = load[masterOf(entry)]
  return load
}

/** The integral of each shape function: the volume that its node stands for. */
export function nodeVolumes(space: Space, rule: Rule): Float64Array {
  const volumes = new Float64Array(space.nodeCount)
  addSource(space, rule, new Float64Array(space.grid.cellCount * rule.count).fill(1), volumes)
  return volumes
}
