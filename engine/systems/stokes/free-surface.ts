import { moveNodes } from '../../fem/deformation'
import { indexAlong, type Grid } from '../../fem/grid'
import { addAtPoints, sumOverTwins } from '../../fem/loads'
import { FacePoints } from '../../fem/point-batches'
import { gaussLine } from '../../fem/quadrature'
import { courantStep, finiteValues } from '../../fem/trajectories'
import { topFaces, wallNodes } from '../../fem/walls'
import { toFn, type Fn } from '../../function/fn'
import { dot } from '../../function/maths'
import { dot as dotProduct } from '../../linalg/vectors'
import { MeshVariable } from '../../mesh/mesh-variable'
import { warnings } from '../../support/channel'
import { checkInstance, checkPositive, checkTimeStep, wrongValue } from '../../support/checks'
import { ModelError } from '../../support/errors'
import { formatNumber, formatPoint } from '../../support/format'
import { checkOptions, refuseUnknownWrites } from '../../support/names'
import { solveMass } from '../projection'
import { Stokes } from './stokes'

export interface FreeSurfaceOptions {
  /** The first step's length, which the solve must know to be stable. Each `integrate` then passes its own on. */
  timeStep: number
  /** The strength of the stabilisation. 0.5, the default, is second order in time; 1 damps more; 0 is none. */
  theta?: number
}

/**
 * Moves the top of a Stokes model with the flow, and spreads the nodes below it in proportion. Nodes move only up and
 * down. Swarms and `AdvectionDiffusion` on the same mesh allow for the motion by themselves.
 */
export class FreeSurface {
  private readonly stokes: Stokes
  private readonly grid: Grid
  private readonly theta: number
  /** For each node, the top node of its column. */
  private readonly tops: Int32Array
  /** The surface's height, the same all the way down each column. */
  private readonly height: MeshVariable
  private readonly rise: Fn
  private expected = 0
  private warned = false

  constructor(stokes: Stokes, options: FreeSurfaceOptions) {
    const { grid, velocity, boundary } = checkInstance(
      'The first argument of FreeSurface',
      stokes,
      Stokes,
      'a Stokes system',
    )
    checkOptions('FreeSurface', options, ['timeStep', 'theta'])
    const { theta = 0.5 } = options
    if (typeof theta !== 'number' || !(theta >= 0 && theta <= 1)) throw wrongValue('theta', 'from 0 to 1', theta)
    if (grid.periodic[1] || wallNodes(grid, topFaces(grid).wall).every((node) => boundary.held[1].has(node))) {
      throw new ModelError(
        'A free surface needs a top that can move, but it is held or periodic. Leave the top out of the conditions.',
      )
    }
    const { nodeRes } = grid
    this.stokes = stokes
    this.grid = grid
    this.theta = theta
    this.tops = new Int32Array(grid.nodeCount).map(
      (_, node) => node + (nodeRes[1] - 1 - indexAlong(node, nodeRes, 1)) * nodeRes[0],
    )
    this.height = new MeshVariable(velocity.field.space, 1)
    this.rise = velocity.at(1).sub(dot(velocity, this.height.gradient))
    this.checkColumns()
    this.timeStep = options.timeStep
    grid.surfaceLift ??= new Float64Array(grid.nodeCount)
  }

  /** The step that the next solve is stabilised for. Set it before the solve where the step is about to grow. */
  get timeStep(): number {
    return this.expected
  }

  set timeStep(dt: number) {
    this.expected = checkPositive('timeStep', dt)
    this.stokes.surfaceTime = this.theta * dt
  }

  /** The step in which the flow crosses half the distance between nodes, but at most 1.5 times `timeStep`. */
  maxDt(): number {
    return Math.min(courantStep(this.grid, finiteValues(this.stokes.velocity.field)), 1.5 * this.expected)
  }

  /** Moves the surface with the present velocity. Where that would invert an element, it throws and nothing moves. */
  integrate(dt: number): void {
    const { grid, tops } = this
    const { dim, nodeRes } = grid
    if (checkTimeStep(dt) === 0) return
    finiteValues(this.stokes.velocity.field)
    this.checkColumns()
    const before = grid.coords
    const rises = this.surfaceRise(dt)
    const coords = before.slice()
    const lift = (grid.surfaceLift as Float64Array).map((lifted, node) => {
      const base = before[dim * (tops[node] - (nodeRes[1] - 1) * nodeRes[0]) + 1]
      const moved = (rises[node] * (before[dim * node + 1] - base)) / (before[dim * tops[node] + 1] - base)
      coords[dim * node + 1] += moved
      return lifted + moved
    })
    moveNodes(grid, coords)
    grid.surfaceLift = lift
    if (dt > 2 * this.expected && this.theta > 0 && !this.warned) {
      this.warned = true
      warnings.emit(
        `The free surface moved for ${formatNumber(dt)}, but the solve was stabilised for ${formatNumber(this.expected)}, ` +
          'so it may slosh. Set its timeStep before the solve, or keep to its maxDt().',
      )
    }
    this.timeStep = dt
  }

  /**
   * dh/dt = vy - v . grad h, projected onto the top's nodes, by the three-stage method that is stable for it.
   * The volume changes by exactly what flows through the surface at the start of the step.
   */
  private surfaceRise(dt: number): Float64Array {
    const { grid, tops, height } = this
    const faces = topFaces(grid)
    const points = new FacePoints(grid, faces, gaussLine(grid.order + 1))
    const nodes = wallNodes(grid, faces.wall).filter((node) => grid.masters[node] === node)
    const places = new Map(Array.from(nodes, (node, place) => [node, place]))
    const columns = tops.map((top) => places.get(grid.masters[top]) as number)
    const downColumns = (values: Float64Array): Float64Array => Float64Array.from(columns, (place) => values[place])
    /** The integral of N_a f over the surface's footprint. */
    const moments = (f: Fn): Float64Array => {
      const sums = new Float64Array(grid.nodeCount)
      addAtPoints(
        points,
        f
          .compiled(grid.dim)
          .run(points)
          .map((value, at) => value * points.normals[grid.dim * at + 1]),
        sums,
      )
      sumOverTwins(grid, sums)
      return Float64Array.from(nodes, (node) => sums[node])
    }
    const footprints = moments(toFn(1))

    let rate: Float64Array = new Float64Array(nodes.length)
    let inflow: number | undefined
    for (const reach of [0, 1 / 3, 1 / 2]) {
      for (const [node, top] of tops.entries())
        height.data[node] = grid.coords[grid.dim * top + 1] + reach * dt * rate[columns[node]]
      rate = solveMass(
        moments(this.rise),
        footprints,
        (trial) => (height.data.set(downColumns(trial)), moments(height)),
      )
      inflow ??= dotProduct(rate, footprints)
    }
    const excess = (dotProduct(rate, footprints) - (inflow as number)) / footprints.reduce((a, b) => a + b)
    return downColumns(rate.map((speed) => dt * (speed - excess)))
  }

  private checkColumns(): void {
    const { dim, coords, min, max } = this.grid
    for (const [node, top] of this.tops.entries()) {
      for (let axis = 0; axis < dim; axis += 2) {
        if (Math.abs(coords[dim * node + axis] - coords[dim * top + axis]) <= 1e-9 * (max[axis] - min[axis])) continue
        throw new ModelError(
          `A free surface needs upright columns of nodes, but the one at ${formatPoint(this.grid.coord(node))} lies ` +
            `beneath ${formatPoint(this.grid.coord(top))}. In mesh.deform, do not let x or z depend on y.`,
        )
      }
    }
  }
}
refuseUnknownWrites(FreeSurface)
