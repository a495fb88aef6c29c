import { moveNodes } from '../../fem/deformation'
import type { Grid } from '../../fem/grid'
import { courantStep, finiteValues } from '../../fem/trajectories'
import { topFaces, wallNodes } from '../../fem/walls'
import { indexAlong } from '../../linalg/numbering'
import { warnings } from '../../support/channel'
import { checkInstance, checkPositive, checkTimeStep, wrongValue } from '../../support/checks'
import { ModelError } from '../../support/errors'
import { formatNumber, formatPoint } from '../../support/format'
import { checkOptions, refuseUnknownWrites } from '../../support/names'
import { keepInCheckpoints } from '../../support/state'
import { Stokes } from './stokes'
import { SurfaceMotion } from './surface-motion'

export interface FreeSurfaceOptions {
  /** The longest step, and the first. The solve must know the step to be stable; later ones expect the last one again. */
  timeStep: number
  /** The strength of the stabilisation. 0.5, the default, is second order in time; 1 damps more; 0 is none. */
  theta?: number
}

/** A step much longer than the one expected overshoots. */
const GROWTH = 1.25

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
  private readonly motion: SurfaceMotion
  private longest = 0
  /** The step that the next solve is stabilised for. */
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
    this.motion = new SurfaceMotion(velocity, this.tops)
    this.checkColumns()
    this.timeStep = options.timeStep
    grid.surfaceLift ??= new Float64Array(grid.nodeCount)
    keepInCheckpoints({
      kind: 'FreeSurface',
      save: () => ({ timeStep: this.longest, lastStep: this.expected }),
      load: ({ timeStep, lastStep }) => {
        this.longest = timeStep
        this.expect(lastStep)
      },
    })
  }

  get timeStep(): number {
    return this.longest
  }

  /** The next solve is stabilised for the new value. */
  set timeStep(dt: number) {
    this.longest = checkPositive('timeStep', dt)
    this.expect(dt)
  }

  /** The step in which the flow crosses half the distance between nodes; at most `timeStep`, and little above the last. */
  maxDt(): number {
    return Math.min(
      courantStep(this.grid, finiteValues(this.stokes.velocity.field)),
      this.longest,
      GROWTH * this.expected,
    )
  }

  /** Moves the surface with the present velocity. Where that would invert an element, it throws and nothing moves. */
  integrate(dt: number): void {
    const { grid, tops } = this
    const { dim, nodeRes } = grid
    if (checkTimeStep(dt) === 0) return
    finiteValues(this.stokes.velocity.field)
    this.checkColumns()
    const before = grid.coords
    const rises = this.motion.riseOver(dt)
    const coords = before.slice()
    const lift = (grid.surfaceLift as Float64Array).map((lifted, node) => {
      const base = before[dim * (tops[node] - (nodeRes[1] - 1) * nodeRes[0]) + 1]
      const moved = (rises[node] * (before[dim * node + 1] - base)) / (before[dim * tops[node] + 1] - base)
      coords[dim * node + 1] += moved
      return lifted + moved
    })
    moveNodes(grid, coords)
    grid.surfaceLift = lift
    if (dt > 1.001 * Math.min(this.longest, 2 * this.expected) && this.theta > 0 && !this.warned) {
      this.warned = true
      warnings.emit(
        `The free surface moved for ${formatNumber(dt)}, but the solve was stabilised for ${formatNumber(this.expected)}, ` +
          'so it may slosh. Set its timeStep before the solve, or keep to its maxDt().',
      )
    }
    this.expect(dt)
  }

  private expect(dt: number): void {
    this.expected = dt
    this.stokes.surfaceTime = this.theta * dt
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
