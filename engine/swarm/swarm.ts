import { checkSettable } from '../fem/evaluate'
import type { Grid } from '../fem/grid'
import { locateAll } from '../fem/placement'
import { Fn, toFn, type FnLike } from '../function/fn'
import { fieldValue } from '../function/operations'
import { PointSet, type Points } from '../function/points'
import type { SaveOptions } from '../io/hdf5/options'
import { particleAttributes, saveField, saveGeometry, swarmGeometry } from '../io/hdf5/saving'
import { gridOf, type CartesianMesh } from '../mesh/cartesian-mesh'
import { Channel } from '../support/channel'
import { checkInstance, checkInteger, checkNumbers, checkType, wrongValue } from '../support/checks'
import { ModelError } from '../support/errors'
import { counted, formatNumber, formatPoint } from '../support/format'
import { machineMemory, requireMemory } from '../support/machine'
import { checkChoice, checkOptions, lock } from '../support/names'
import { layOut, LAYOUTS, type Layout } from './layouts'
import { ParticleField } from './particle-field'
import { Particles } from './particles'
import { loadSwarm, loadSwarmVariable } from './swarm-files'

export interface SwarmOptions {
  /** Removes and counts particles that leave through an open wall. Without it, an escape is an error. */
  particleEscape?: boolean
}

export interface PopulateOptions {
  particlesPerCell: number
  /** Default 'spaceFilling', an even, irregular pattern. 'gauss' needs a square number, or in 3D a cube. */
  layout?: Layout
  /** For the 'random' layout: a whole number. Default 0. */
  seed?: number
}

/** @internal Each new swarm and swarm variable. */
export const swarmParts = new Channel<Swarm | SwarmVariable>()

/** Positions, cells, the search structure, and their copies during a step. */
const BYTES_PER_PARTICLE = 160

/** Particles in a mesh. They carry materials and history, or trace the flow. `f.evaluateAt(swarm)` reads f at each. */
export class Swarm extends PointSet {
  readonly mesh: CartesianMesh
  /** @internal */
  readonly particles: Particles

  constructor(mesh: CartesianMesh, options: SwarmOptions = {}) {
    super()
    const grid = gridOf(mesh, 'a Swarm')
    checkOptions('Swarm', options, ['particleEscape'])
    checkType('particleEscape', options.particleEscape ?? false, 'boolean')
    this.mesh = mesh
    this.particles = new Particles(grid, options.particleEscape ?? false)
    lock(this, 'mesh')
    swarmParts.emit(this)
  }

  get particleCount(): number {
    return this.particles.points.count
  }

  /** The same as `particleCount`. */
  get size(): number {
    return this.particleCount
  }

  /** How many particles have left the mesh so far. */
  get escapedCount(): number {
    return this.particles.escapedCount
  }

  /** A copy of all positions, particle after particle. */
  get coords(): Float64Array {
    return this.particles.points.coords.slice()
  }

  coord(particle: number): number[] {
    const { coords, dim, count } = this.particles.points
    checkInteger('A particle', particle, 0, count - 1)
    return Array.from(coords.subarray(particle * dim, (particle + 1) * dim))
  }

  /** Adds particles to every cell. Their variables start at zero. */
  populate(options: PopulateOptions): void {
    checkOptions('populate', options, ['particlesPerCell', 'layout', 'seed'])
    const { grid } = this.particles
    const perCell = checkInteger('particlesPerCell', options.particlesPerCell, 1)
    const layout = checkChoice('layout', options.layout ?? 'spaceFilling', LAYOUTS)
    const seed = checkInteger('seed', options.seed ?? 0, 0, 2 ** 32 - 1)
    const count = perCell * grid.cellCount
    requireMemory(
      `A swarm of ${counted(count, 'particle')}`,
      count * BYTES_PER_PARTICLE,
      machineMemory(),
      'particlesPerCell or elementRes',
    )
    this.particles.append(layOut(grid, layout, perCell, seed))
  }

  /** Adds particles at the given points, after those already there. Their variables start at zero. */
  addParticles(coords: readonly (readonly number[])[]): void {
    if (!Array.isArray(coords)) throw wrongValue('The argument of addParticles', 'an array of points', coords)
    const { grid } = this.particles
    const flat = Float64Array.from(coords.flatMap((point, index) => checkNumbers(`Point ${index}`, point, [grid.dim])))
    const outside = (where: string, index: number): string =>
      `No particle was added: point ${index}, at ${where}, is outside the mesh.`
    this.particles.append(locateAll(grid, flat, outside))
  }

  /** A variable of zeros, with `components` values on each particle. 'int' suits the number of a material. */
  addVariable(type: 'int' | 'double', components: number, name?: string): SwarmVariable {
    return new SwarmVariable(this, type, components, name)
  }

  /** Fills an empty swarm from HDF5 in Underworld 2's layout. A relative path is read from the script's folder. */
  load(path: string): void {
    loadSwarm(this.particles, path)
  }

  /** Writes the positions as HDF5 in Underworld 2's layout, and XDMF beside it. Each variable is saved by itself. */
  save(path: string, options: SaveOptions = {}): void {
    saveGeometry(path, swarmGeometry(this.particles.points), options)
  }

  /** @internal */
  points(): Points {
    return this.particles.points
  }
}

/** Values on the particles of a swarm. Away from a particle, its value is that of the nearest one. */
export class SwarmVariable extends Fn {
  readonly swarm: Swarm
  readonly type: 'int' | 'double'
  readonly components: number
  /** Shown in figures and messages. Empty where none was given. */
  readonly name: string
  private readonly field: ParticleField

  /** @internal */
  constructor(swarm: Swarm, type: 'int' | 'double', components: number, name = '') {
    checkChoice('type of swarm variable', type, ['int', 'double'])
    checkInteger('The number of components', components, 1)
    checkType("A variable's name", name, 'string')
    const field = new ParticleField(swarm.particles, type, components, `The swarm variable${name && ` '${name}'`}`)
    super(fieldValue(field, false))
    this.swarm = swarm
    this.type = type
    this.components = components
    this.name = name
    this.field = field
    swarmParts.emit(this)
  }

  /** Particle after particle, components side by side. Write to it freely, but ask for it anew once particles come or go. */
  get data(): Int32Array | Float64Array {
    return this.field.data
  }

  /** Sets every particle. A scalar goes into every component. */
  set(value: FnLike): void {
    const { components, data, field } = this
    const source = toFn(value, 'The value')
    const given = checkSettable(field, source)
    const values = source.evaluateAt(this.swarm)
    const fraction =
      this.type === 'int' ? values.findIndex((item) => !(Math.abs(item - (Math.round(item) | 0)) < 1e-9)) : -1
    if (fraction >= 0) {
      throw new ModelError(
        `${field.label} holds whole numbers of 32 bits, but the value is ${formatNumber(values[fraction])} at ` +
          `${formatPoint(this.swarm.coord(Math.floor(fraction / given)))}. Round it with fn.floor, or use a 'double' variable.`,
      )
    }
    for (let at = 0; at < data.length; at++) {
      const item = values[given === 1 ? Math.floor(at / components) : at]
      data[at] = this.type === 'int' ? Math.round(item) : item
    }
  }

  /** Reads HDF5 in Underworld 2's layout. Load the swarm first. A relative path is read from the script's folder. */
  load(path: string): void {
    loadSwarmVariable(this.field, path)
  }

  /** Writes HDF5 in Underworld 2's layout, and XDMF beside it. Save the swarm first, to load the values again. */
  save(path: string, options: SaveOptions = {}): void {
    const { points } = this.swarm.particles
    const data = { shape: [points.count, this.components], values: this.data }
    saveField(
      path,
      swarmGeometry(points),
      { name: this.name, attributes: particleAttributes(points.count), data },
      options,
    )
  }

  /** @internal What console.log shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return { name: this.name, components: this.components, data: this.data }
  }
}

/** @internal */
export function swarmOn(grid: Grid, value: unknown, name: string): Swarm {
  const swarm = checkInstance(name, value, Swarm, 'a Swarm')
  if (swarm.particles.grid === grid) return swarm
  throw new ModelError(`${name} belongs to another mesh. Make it with new Swarm(mesh), on the mesh of the variables.`)
}
