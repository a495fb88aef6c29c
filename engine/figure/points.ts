import type { Fn, FnLike } from '../function/fn'
import type { Layer, LayerOf, Particles, Point3 } from '../picture/frame'
import { checkInstance, wrongValue } from '../support/checks'
import { Swarm } from '../swarm/swarm'
import { checkValue, Drawing } from './drawing'
import { colouringOf, type ColourOptions } from './options'

export interface PointsOptions extends ColourOptions {
  /** The diameter in pixels. By default just enough for a swarm that fills the domain to leave no holes. */
  pointSize?: number
}

/** The particles of a swarm, coloured by a scalar. With no value, they are all of one colour. */
export class Points extends Drawing {
  private readonly swarm: Swarm
  private readonly value: Fn
  private readonly style: Omit<LayerOf<'points'>, 'particles' | 'values'>

  constructor(swarm: Swarm, value?: FnLike, options: PointsOptions = {}) {
    super(checkInstance('The first argument of vis.Points', swarm, Swarm, 'a Swarm').mesh.grid)
    this.swarm = swarm
    this.value = checkValue('vis.Points', this.grid, value ?? 0, 'scalar')
    const colouring = colouringOf('vis.Points', this.value, options, ['pointSize'])
    const { pointSize = null, colourBar = value !== undefined } = options
    if (pointSize !== null && !(typeof pointSize === 'number' && pointSize >= 0.5 && pointSize <= 40)) {
      throw wrongValue('pointSize', 'from 0.5 to 40 pixels', pointSize)
    }
    this.style = { kind: 'points', ...colouring, colourBar, pointSize }
  }

  /** @internal */
  layer(): Layer {
    const values = this.value.evaluateAt(this.swarm)
    // The numbers of materials lose nothing in half the memory.
    const short = new Float32Array(values)
    const exact = values.every((value, index) => value === short[index])
    return { ...this.style, particles: particlesOf(this.swarm), values: exact ? short : values }
  }
}

/** @internal */
export function particlesOf(swarm: Swarm): Particles {
  const { dim, minCoord } = swarm.mesh
  const { coords } = swarm.points()
  const offsets = new Float32Array(dim * swarm.particleCount)
  for (let axis = 0; axis < dim; axis++) {
    for (let at = axis; at < offsets.length; at += dim) offsets[at] = coords[at] - minCoord[axis]
  }
  return { origin: [0, 1, 2].map((axis) => minCoord[axis] ?? 0) as Point3, dim, offsets }
}
