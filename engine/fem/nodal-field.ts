import type { Field, Points } from '../function/points'
import { ModelError } from '../support/errors'
import { formatNumber, formatPoint } from '../support/format'
import { CellValues } from './cell-values'
import { locatorOf } from './locator'
import { CellPoints, NodePoints } from './point-batches'
import type { Space } from './space'

/** Values at the nodes of a space, and their interpolation. */
export class NodalField implements Field {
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
    this.dim = space.grid.dim
    this.data = new Float64Array(space.nodeCount * components)
  }

  sample(points: Points, gradient: boolean, out: Float64Array): void {
    if (!(points instanceof CellPoints || points instanceof NodePoints))
      return this.sampleAnywhere(points, gradient, out)
    if (points.grid !== this.space.grid) throw this.onAnotherMesh()
    if (points instanceof CellPoints) return this.sampleCells(points, gradient, out)
    const smooth = this.space.continuous && !gradient
    points.pick(smooth ? this.data : this.averagedAtNodes(gradient), this.sizeOf(gradient), out)
  }

  onAnotherMesh(): ModelError {
    return new ModelError(
      `${this.label} belongs to another mesh. Use a variable of this mesh; ` +
        'to carry values over, write target.data.set(source.evaluateAt(points)).',
    )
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

  private sampleAnywhere({ count, coords }: Points, gradient: boolean, out: Float64Array): void {
    const { dim } = this
    const { grid, basis } = this.space
    if (!this.probe || this.probe.coords !== grid.deformedCoords) {
      const rule = { count: 1, points: new Float64Array(dim), weights: Float64Array.of(1) }
      this.probe = { cellValues: new CellValues(grid, rule, basis), coords: grid.deformedCoords }
    }
    const { cellValues } = this.probe
    const locate = locatorOf(grid)
    const point = new Float64Array(dim)
    for (let index = 0; index < count; index++) {
      for (let axis = 0; axis < dim; axis++) point[axis] = coords[index * dim + axis]
      const cell = locate(point, cellValues.rule.points)
      if (cell < 0) throw this.outside(point)
      cellValues.retabulate()
      this.interpolate(cellValues, cell, gradient, out, index * this.sizeOf(gradient))
    }
  }

  private outside(point: Float64Array): ModelError {
    const { min, max } = this.space.grid.bounds()
    const box = min.map((low, axis) => `[${formatNumber(low)}, ${formatNumber(max[axis])}]`).join(' x ')
    return new ModelError(
      `${this.label} has no value at ${formatPoint(point)}, which is outside the mesh. ` +
        `The mesh ${this.space.grid.deformedCoords ? 'is deformed, within' : 'covers'} ${box}. Choose a point inside it.`,
    )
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
