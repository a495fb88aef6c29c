import { withArena } from '../compute/heap'
import type { Field, Points } from '../function/points'
import { gradientsInBatch, valuesInBatch } from './batch-values'
import { CellValues } from './cell-values'
import type { Grid } from './grid'
import { Interpolator } from './interpolator'
import { placeIn } from './placement'
import { CellPoints, NodePoints, type LocatedPoints } from './point-batches'
import type { Space } from './space'

/** Values at the nodes of a space, and their interpolation. */
export class NodalField implements Field {
  readonly grid: Grid
  readonly dim: number
  /** Node after node, components side by side. */
  readonly data: Float64Array
  /** For scattered points; kept, since scripts evaluate in loops. */
  private probe: { cellValues: CellValues; coords: Float64Array | undefined } | undefined

  constructor(
    readonly space: Space,
    readonly components: number,
    readonly label: string,
  ) {
    this.grid = space.grid
    this.dim = space.grid.dim
    this.data = new Float64Array(space.nodeCount * components)
  }

  sample(points: Points, gradient: boolean, out: Float64Array): void {
    const placed = placeIn(this.grid, points, this.label)
    const smooth = this.space.continuous && !gradient
    if (placed instanceof CellPoints && placed.isBatch)
      withArena((arena) => out.set((gradient ? gradientsInBatch : valuesInBatch)(arena, this.space, this.data, placed)))
    else if (placed instanceof CellPoints) this.sampleCells(placed, gradient, out)
    else if (placed instanceof NodePoints)
      placed.pick(smooth ? this.data : this.averagedAtNodes(gradient), this.sizeOf(gradient), out)
    else if (smooth) new Interpolator(this.grid, this.data).atAll(placed, out)
    else this.sampleScattered(placed, gradient, out)
  }

  private sizeOf(gradient: boolean): number {
    return gradient ? this.components * this.dim : this.components
  }

  private sampleCells({ grid, rule, cells }: CellPoints, gradient: boolean, out: Float64Array): void {
    const cellValues = new CellValues(grid, rule, this.space.basis)
    const perCell = rule.count * this.sizeOf(gradient)
    for (let index = 0; index < cells.length; index++) {
      this.interpolate(cellValues, cells[index], gradient, out, index * perCell)
    }
  }

  private sampleScattered({ count, cells, locals }: LocatedPoints, gradient: boolean, out: Float64Array): void {
    const { dim, grid } = this
    if (!this.probe || this.probe.coords !== grid.deformedCoords) {
      const rule = { count: 1, points: new Float64Array(dim), weights: Float64Array.of(1) }
      this.probe = { cellValues: new CellValues(grid, rule, this.space.basis), coords: grid.deformedCoords }
    }
    const { cellValues } = this.probe
    for (let index = 0; index < count; index++) {
      for (let axis = 0; axis < dim; axis++) cellValues.rule.points[axis] = locals[index * dim + axis]
      cellValues.retabulate()
      this.interpolate(cellValues, cells[index], gradient, out, index * this.sizeOf(gradient))
    }
  }

  /** Where a value jumps between cells, a node takes the mean over the cells around it. */
  private averagedAtNodes(gradient: boolean): Float64Array {
    const { grid, basis } = this.space
    const { masters, nodeOffsets } = grid
    const size = this.sizeOf(gradient)
    const cellValues = new CellValues(grid, grid.basis.nodes, basis)
    const inCell = new Float64Array(nodeOffsets.length * size)
    const means = new Float64Array(grid.nodeCount * size)
    const cellsAround = new Uint8Array(grid.nodeCount)
    for (let cell = 0; cell < grid.cellCount; cell++) {
      this.interpolate(cellValues, cell, gradient, inCell, 0)
      for (let local = 0, first = grid.firstNode(cell); local < nodeOffsets.length; local++) {
        const node = masters[first + nodeOffsets[local]]
        cellsAround[node]++
        for (let i = 0; i < size; i++) means[node * size + i] += inCell[local * size + i]
      }
    }
    // Backwards, since a master comes before its twins.
    for (let node = grid.nodeCount - 1; node >= 0; node--) {
      for (let i = 0; i < size; i++)
        means[node * size + i] = means[masters[node] * size + i] / cellsAround[masters[node]]
    }
    return means
  }

  /** Sums differences from the first node, so a uniform field is exactly uniform and its gradient exactly zero. */
  private interpolate(cellValues: CellValues, cell: number, gradient: boolean, out: Float64Array, at: number): void {
    const { data, components } = this
    const { offsets } = this.space
    if (gradient) cellValues.moveTo(cell)
    const table = gradient ? cellValues.gradients : cellValues.values
    const axes = gradient ? this.dim : 1
    const first = this.space.firstNode(cell) * components
    for (let point = 0; point < cellValues.pointCount; point++) {
      for (let own = first; own < first + components; own++) {
        const base = Number.isFinite(data[own]) ? data[own] : 0
        for (let axis = 0; axis < axes; axis++) {
          let sum = 0
          for (
            let node = 0, entry = point * offsets.length * axes + axis;
            node < offsets.length;
            node++, entry += axes
          ) {
            sum += table[entry] * (data[own + offsets[node] * components] - base)
          }
          out[at++] = gradient ? sum : base + sum
        }
      }
    }
  }
}
