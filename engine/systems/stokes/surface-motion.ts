// The kinematic condition dh/dt = vy - v . grad h, projected onto the top's nodes, with the velocity frozen.
// Material that enters through a side wall comes in level, so there dh/dt = vy.
import { addAtPoints, sumOverTwins } from '../../fem/loads'
import type { Grid } from '../../fem/grid'
import { FacePoints } from '../../fem/point-batches'
import { gaussLine } from '../../fem/quadrature'
import { boundaryWalls, topFaces, wallNodes } from '../../fem/walls'
import { toFn, type Fn } from '../../function/fn'
import { dot as dotFn } from '../../function/maths'
import { indexAlong } from '../../linalg/numbering'
import { addScaled, dot, finiteRange } from '../../linalg/vectors'
import { MeshVariable } from '../../mesh/mesh-variable'
import { solveMass } from '../projection'

export class SurfaceMotion {
  private readonly grid: Grid
  /** The top's nodes, less periodic twins; and for every node, the place there of its column's. */
  private readonly nodes: Int32Array
  private readonly columns: Int32Array
  /** A height, the same all the way down each column. */
  private readonly height: MeshVariable
  private readonly rise: Fn
  private readonly one = toFn(1)

  /** @param tops for each node, the top node of its column */
  constructor(
    private readonly velocity: MeshVariable,
    private readonly tops: Int32Array,
  ) {
    const { grid, space } = velocity.field
    this.grid = grid
    this.nodes = wallNodes(grid, topFaces(grid).wall).filter((node) => grid.masters[node] === node)
    const places = new Map(Array.from(this.nodes, (node, place) => [node, place]))
    this.columns = tops.map((top) => places.get(grid.masters[top]) as number)
    this.height = new MeshVariable(space, 1)
    this.rise = velocity.at(1).sub(dotFn(velocity, this.height.gradient))
  }

  /**
   * How far the top of each node's column rises, by the three-stage method that is stable for such advection.
   * Between closed sides, the volume changes by exactly what the first stage lets through the surface.
   */
  riseOver(dt: number): Float64Array {
    const { grid, nodes, columns, height } = this
    const points = new FacePoints(grid, topFaces(grid), gaussLine(grid.order + 1))
    /** The integral of N_a f over the surface's footprint. */
    const moments = (f: Fn): Float64Array => {
      const sums = new Float64Array(grid.nodeCount)
      const values = f.compiled(grid.dim).run(points)
      addAtPoints(
        points,
        values.map((value, at) => value * points.normals[grid.dim * at + 1]),
        sums,
      )
      sumOverTwins(grid, sums)
      return Float64Array.from(nodes, (node) => sums[node])
    }
    const downColumns = (values: Float64Array): Float64Array => Float64Array.from(columns, (place) => values[place])
    const timesMass = (values: Float64Array): Float64Array => {
      height.data.set(downColumns(values))
      return moments(height)
    }
    const entering = this.enteringNodes()
    const free = (values: Float64Array): Float64Array => values.map((value, place) => (entering[place] ? 0 : value))
    const given = Float64Array.from(nodes, (node, place) => entering[place] * this.velocity.data[grid.dim * node + 1])
    const footprints = moments(this.one)

    let rate: Float64Array = new Float64Array(nodes.length)
    let inflow: number | undefined
    for (const reach of [0, 1 / 3, 1 / 2]) {
      for (const [node, top] of this.tops.entries())
        height.data[node] = grid.coords[grid.dim * top + 1] + reach * dt * rate[columns[node]]
      const rhs = moments(this.rise)
      addScaled(rhs, -1, timesMass(given))
      rate = solveMass(free(rhs), footprints, (trial) => free(timesMass(trial)))
      addScaled(rate, 1, given)
      inflow ??= dot(rate, footprints)
    }
    // With an inflow, the later stages rightly change what the ends of the surface bring in and take out.
    const excess = entering.includes(1)
      ? 0
      : (dot(rate, footprints) - (inflow as number)) / footprints.reduce((a, b) => a + b)
    return downColumns(rate.map((speed) => dt * (speed - excess)))
  }

  /** 1 for the nodes on the surface's rim at which the flow is inward. */
  private enteringNodes(): Uint8Array {
    const { dim, nodeRes } = this.grid
    const { data } = this.velocity
    const rounding = 1e-10 * Math.max(...finiteRange(data).map(Math.abs))
    const sides = boundaryWalls(this.grid).filter(({ axis }) => axis !== 1)
    const enters = (node: number): boolean =>
      sides.some(
        ({ axis, side }) =>
          indexAlong(node, nodeRes, axis) === (side < 0 ? 0 : nodeRes[axis] - 1) &&
          side * data[dim * node + axis] < -rounding,
      )
    return Uint8Array.from(this.nodes, (node) => Number(enters(node)))
  }
}
