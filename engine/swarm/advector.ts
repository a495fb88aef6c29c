import { Interpolator } from '../fem/interpolator'
import { FacePoints } from '../fem/point-batches'
import { gaussLine } from '../fem/quadrature'
import type { Arrivals } from '../fem/tracker'
import { courantStep, finiteValues, follow } from '../fem/trajectories'
import { wallCells, wallsOf, type GridWall } from '../fem/walls'
import { normal } from '../function/library'
import { dot } from '../function/maths'
import { finiteRange } from '../linalg/vectors'
import { checkNodalVariable, type MeshVariable } from '../mesh/mesh-variable'
import { checkTimeStep, wrongValue } from '../support/checks'
import { ModelError } from '../support/errors'
import { checkOptions, lock } from '../support/names'
import { BEYOND_TOP } from './particles'
import { swarmOn, type Swarm } from './swarm'

export interface SwarmAdvectorOptions {
  velocity: MeshVariable
  swarm: Swarm
  /** Of the Runge-Kutta method: 1, 2 or 4. Default 2. */
  order?: 1 | 2 | 4
}

/** A particle that overshoots a closed wall is put this far inside, in reference coordinates: on it, it would stick. */
const CLEARANCE = 1e-3

/** Moves particles with a velocity, which is frozen over each step. */
export class SwarmAdvector {
  readonly velocity: MeshVariable
  readonly swarm: Swarm
  readonly order: 1 | 2 | 4
  /** The arrays that the last step left behind. */
  private spare: Arrivals | undefined

  constructor(options: SwarmAdvectorOptions) {
    checkOptions('SwarmAdvector', options, ['velocity', 'swarm', 'order'])
    const { grid, components } = checkNodalVariable('velocity', options.velocity).field
    if (components !== grid.dim)
      throw new ModelError(`velocity must have ${grid.dim} components, but has ${components}.`)
    this.velocity = options.velocity
    this.swarm = swarmOn(grid, options.swarm, 'swarm')
    this.order = options.order ?? 2
    if (![1, 2, 4].includes(this.order)) throw wrongValue('order', '1, 2 or 4', this.order)
    lock(this, 'velocity', 'swarm', 'order')
  }

  /** The step in which no particle moves more than half the distance between nodes; 1e30 where nothing moves. */
  maxDt(): number {
    const { field } = this.velocity
    return courantStep(field.grid, finiteValues(field))
  }

  /** Closed walls lose no particle. Where the step fails, none has moved. */
  integrate(dt: number): void {
    const { particles } = this.swarm
    const start = particles.points
    const arrivals = follow(start, finiteValues(this.velocity.field), checkTimeStep(dt), this.order, this.spare)
    const { escaped, firstBeyond } = this.settleAtWalls(arrivals)
    if (escaped.length > 0 && !particles.mayEscape) {
      const { coords, dim } = arrivals.points
      throw particles.escapeError(
        'This step would carry',
        escaped.length,
        coords.subarray(escaped[0] * dim, (escaped[0] + 1) * dim),
        firstBeyond,
      )
    }
    particles.moveTo(arrivals.points, escaped)
    this.spare = { points: start, beyond: arrivals.beyond }
  }

  /** Puts back the particles that overshot a closed face, and lists those that left by an open one. */
  private settleAtWalls({ points, beyond }: Arrivals): { escaped: number[]; firstBeyond: number } {
    const { grid, dim, cells, locals, coords } = points
    const walls = wallsOf(grid)
    const openCells: Set<number>[] = []
    // Out here, since a closure within the loop would cost an allocation for every particle.
    const openWall = (crossed: number, cell: number): number =>
      walls.findIndex((wall, bit) => crossed & (1 << bit) && (openCells[bit] ??= this.outflowCells(wall)).has(cell))
    const position = new Interpolator(grid, grid.coords)
    const startLocals = this.swarm.particles.points.locals
    const escaped: number[] = []
    let firstBeyond = 0
    for (let index = 0; index < points.count; index++) {
      let crossed = beyond[index]
      if (!crossed) continue
      // A free surface is yet to follow. Only a particle that was on or above it before this step has outrun it.
      const surface = grid.surfaceLift ? BEYOND_TOP : 0
      if (startLocals[index * dim + 1] < 1) crossed &= ~surface
      const leavesBy = openWall(crossed & ~surface, cells[index])
      if (leavesBy >= 0) {
        if (escaped.push(index) === 1) firstBeyond = 1 << leavesBy
      } else if (crossed) {
        for (const [bit, { axis, side }] of walls.entries()) {
          if (crossed & (1 << bit)) locals[index * dim + axis] = side * (1 - CLEARANCE)
        }
        position.at(cells[index], locals, index * dim, coords, index * dim)
      }
    }
    return { escaped, firstBeyond }
  }

  /** A face is open where its mean normal velocity is outward. So the facets of a curved wall that slides are closed. */
  private outflowCells(wall: GridWall): Set<number> {
    const { grid, data } = this.velocity.field
    const cells = wallCells(grid, wall)
    const points = new FacePoints(grid, { wall, cells }, gaussLine(grid.order + 1))
    const speeds = dot(this.velocity, normal()).compiled(grid.dim).run(points)
    const areas = points.measures()
    const rounding = 1e-10 * Math.max(...finiteRange(data).map(Math.abs))
    const outflows = new Float64Array(cells.length)
    for (let at = 0; at < points.count; at++)
      outflows[Math.floor(at / points.rule.count)] += areas[at] * (speeds[at] - rounding)
    return new Set(cells.filter((_, face) => outflows[face] > 0))
  }
}
