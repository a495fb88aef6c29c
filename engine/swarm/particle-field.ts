import type { Grid } from '../fem/grid'
import { placeIn } from '../fem/placement'
import type { Field, Points } from '../function/points'
import { ModelError } from '../support/errors'
import { machineMemory, requireMemory } from '../support/machine'
import type { Column, Particles, Values } from './particles'

/** Values on particles. Anywhere else, the field has the value of the nearest one. */
export class ParticleField implements Field {
  readonly grid: Grid
  readonly dim: number
  private readonly column: Column

  constructor(
    readonly particles: Particles,
    type: 'int' | 'double',
    readonly components: number,
    readonly label: string,
  ) {
    this.grid = particles.grid
    this.dim = particles.grid.dim
    const length = particles.points.count * components
    requireMemory(label, 8 * length, machineMemory(), 'its number of components')
    this.column = { components, data: type === 'int' ? new Int32Array(length) : new Float64Array(length) }
    particles.columns.push(this.column)
  }

  get data(): Values {
    return this.column.data
  }

  /** For a scalar of whole numbers: the first particle with each value, up to as many as a model has materials. */
  representatives(): number[] {
    const { data } = this
    if (this.components > 1 || !(data instanceof Int32Array)) return []
    const firsts = new Map<number, number>()
    for (let particle = 0; particle < data.length && firsts.size < 256; particle++) {
      const repeats = particle > 0 && data[particle] === data[particle - 1]
      if (!repeats && !firsts.has(data[particle])) firsts.set(data[particle], particle)
    }
    return [...firsts.values()]
  }

  sample(points: Points, _gradient: boolean, out: Float64Array): void {
    const { particles, components, data } = this
    if (points === particles.points) return out.set(data)
    if (data.length === 0) {
      throw new ModelError(
        `${this.label} has no value, as its swarm has no particles. Call populate or addParticles first.`,
      )
    }
    const nearest = particles.nearest(placeIn(this.grid, points, this.label))
    for (let index = 0; index < nearest.length; index++) {
      for (let i = 0; i < components; i++) out[index * components + i] = data[nearest[index] * components + i]
    }
  }
}
