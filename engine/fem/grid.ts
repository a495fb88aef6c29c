// The structured grid under a mesh: numbering and node positions. Nodes and cells are numbered x fastest.
import { countingUp, indexAlong, indicesOf, slab, strideOf } from '../linalg/numbering'
import { lagrangeBasis, type Basis } from './basis'
import { evenlySpaced } from './quadrature'

export interface GridShape {
  readonly order: number
  readonly cellRes: readonly number[]
  /** The box before any deformation. */
  readonly min: readonly number[]
  readonly max: readonly number[]
  readonly periodic: readonly boolean[]
}

/** The large arrays are made on first use, so that a solver can refuse a mesh before they fill the memory. */
export class Grid implements GridShape {
  readonly order: number
  readonly cellRes: readonly number[]
  readonly min: readonly number[]
  readonly max: readonly number[]
  readonly periodic: readonly boolean[]
  readonly dim: 2 | 3
  readonly nodeRes: readonly number[]
  readonly nodeCount: number
  readonly cellCount: number
  readonly basis: Basis
  /** A cell's nodes, relative to its first. */
  readonly nodeOffsets: Int32Array
  /** Replaced, never written to, so its identity tells whether the nodes have moved. Absent on a regular grid. */
  deformedCoords: Float64Array | undefined
  /** Where the top is a free surface: how far it has moved each node up, in all. Replaced, never written to. */
  surfaceLift: Float64Array | undefined
  /** What lives in the cells. When nodes move, each may object by throwing; else it returns how it will follow. */
  readonly riders: (() => () => void)[] = []
  private readonly lazy: { coords?: Float64Array; masters?: Int32Array } = {}

  constructor({ order, cellRes, min, max, periodic }: GridShape) {
    this.order = order
    this.cellRes = cellRes
    this.min = min
    this.max = max
    this.periodic = periodic
    this.dim = cellRes.length as 2 | 3
    this.nodeRes = cellRes.map((cells) => order * cells + 1)
    this.nodeCount = strideOf(this.nodeRes, this.dim)
    this.cellCount = strideOf(cellRes, this.dim)
    this.basis = lagrangeBasis(cellRes.map(() => evenlySpaced(order + 1)))
    const perCell = cellRes.map(() => order + 1)
    this.nodeOffsets = countingUp(this.basis.size).map((local) => this.nodeAt(indicesOf(local, perCell)))
  }

  nodeAt(indices: readonly number[]): number {
    return indices.reduce((node, index, axis) => node + index * strideOf(this.nodeRes, axis), 0)
  }

  /** The position along `axis`, in the regular grid, at `fraction` of the way across. Exact at both ends. */
  regularCoord(axis: number, fraction: number): number {
    return fraction === 1 ? this.max[axis] : this.min[axis] + (this.max[axis] - this.min[axis]) * fraction
  }

  coord(node: number): number[] {
    return this.nodeRes.map((_, axis) => this.coordAlong(node, axis))
  }

  coordAlong(node: number, axis: number): number {
    const { dim, deformedCoords, nodeRes } = this
    return deformedCoords
      ? deformedCoords[dim * node + axis]
      : this.regularCoord(axis, indexAlong(node, nodeRes, axis) / (nodeRes[axis] - 1))
  }

  /** Node after node. */
  get coords(): Float64Array {
    return this.deformedCoords ?? (this.lazy.coords ??= this.regularCoords())
  }

  /** A cell's lowest node. */
  firstNode(cell: number): number {
    const { cellRes, nodeRes } = this
    const row = (cell / cellRes[0]) | 0
    const layer = (row / cellRes[1]) | 0
    return this.order * (cell - row * cellRes[0] + nodeRes[0] * (row - layer * cellRes[1] + nodeRes[1] * layer))
  }

  /** Each node itself; but for one on the far side of a periodic direction, its twin on the near side. */
  get masters(): Int32Array {
    return (this.lazy.masters ??= this.findMasters())
  }

  /** From the near wall of a periodic direction to the far one. */
  period(axis: number): number[] {
    const near = this.coord(0)
    return this.coord((this.nodeRes[axis] - 1) * strideOf(this.nodeRes, axis)).map((far, i) => far - near[i])
  }

  /** The mean of a cell's nodes, which says where it is in a message. */
  cellCentre(cell: number): number[] {
    const corners = Array.from(this.nodeOffsets, (offset) => this.coord(this.firstNode(cell) + offset))
    return this.cellRes.map((_, axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length)
  }

  bounds(): { min: number[]; max: number[] } {
    const { dim, deformedCoords: coords } = this
    if (!coords) return { min: [...this.min], max: [...this.max] }
    const min = this.coord(0)
    const max = this.coord(0)
    for (let i = 0; i < coords.length; i++) {
      min[i % dim] = Math.min(min[i % dim], coords[i])
      max[i % dim] = Math.max(max[i % dim], coords[i])
    }
    return { min, max }
  }

  private regularCoords(): Float64Array {
    const { dim, nodeRes, nodeCount } = this
    const coords = new Float64Array(dim * nodeCount)
    for (let axis = 0; axis < dim; axis++) {
      const run = dim * strideOf(nodeRes, axis)
      for (let at = axis, index = 0; at < coords.length; index = index + 1 === nodeRes[axis] ? 0 : index + 1) {
        const position = this.regularCoord(axis, index / (nodeRes[axis] - 1))
        for (const end = at + run; at < end; at += dim) coords[at] = position
      }
    }
    return coords
  }

  private findMasters(): Int32Array {
    const { nodeRes } = this
    const masters = countingUp(this.nodeCount)
    for (let axis = 0; axis < this.dim; axis++) {
      if (!this.periodic[axis]) continue
      const last = nodeRes[axis] - 1
      for (const node of slab(nodeRes, axis, last)) masters[node] -= last * strideOf(nodeRes, axis)
    }
    return masters
  }
}
