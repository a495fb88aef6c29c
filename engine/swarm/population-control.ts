import { checkInstance, checkInteger } from '../support/checks'
import { ModelError } from '../support/errors'
import { checkOptions, refuseUnknownWrites } from '../support/names'
import { pointsIn, spaceFilling } from './layouts'
import { Swarm } from './swarm'

export interface PopulationControlOptions {
  /** Cells with fewer particles get new ones. Default: three quarters of the swarm's present mean. */
  minPerCell?: number
  /** Cells with more lose some. Default: twice that mean. */
  maxPerCell?: number
}

/**
 * Keeps the number of particles in each cell within bounds, where the flow thins them out, gathers them, or brings in
 * material through a wall. Values are copied and never averaged, so no new material is made up.
 */
export class PopulationControl {
  private readonly swarm: Swarm
  private readonly least: number
  private readonly most: number
  /** The places at which a new particle may go, in the reference cell. */
  private readonly sites: Float64Array

  constructor(swarm: Swarm, options: PopulationControlOptions = {}) {
    this.swarm = checkInstance('The first argument of PopulationControl', swarm, Swarm, 'a Swarm')
    checkOptions('PopulationControl', options, ['minPerCell', 'maxPerCell'])
    this.checkPopulated()
    const mean = swarm.particleCount / swarm.mesh.elementCount
    const usual = Math.min(Math.ceil(0.75 * mean), options.maxPerCell ?? Infinity)
    this.least = checkInteger('minPerCell', options.minPerCell ?? usual, 1, 10_000)
    this.most = checkInteger(
      'maxPerCell',
      options.maxPerCell ?? Math.max(Math.ceil(2 * mean), 2 * this.least),
      this.least,
    )
    this.sites = spaceFilling(swarm.mesh.dim, 4 * this.least)
  }

  /** New particles split off from the nearest one, into the widest gaps. Of two close particles, one takes over. */
  repopulate(): { added: number; removed: number } {
    this.checkPopulated()
    const { particles } = this.swarm
    const { grid, dim } = particles.points
    const { starts, members } = this.byCell()
    const cells: number[] = []
    const locals: number[] = []
    const surplus: number[] = []
    for (let cell = 0; cell < grid.cellCount; cell++) {
      const count = starts[cell + 1] - starts[cell]
      if (count >= this.least && count <= this.most) continue
      const present = members.subarray(starts[cell], starts[cell + 1])
      if (count > this.most) for (const particle of this.merge([...present])) surplus.push(particle)
      for (const site of this.split(present)) {
        cells.push(cell)
        locals.push(...this.sites.subarray(site * dim, (site + 1) * dim))
      }
    }
    if (cells.length > 0) {
      const added = pointsIn(grid, Int32Array.from(cells), Float64Array.from(locals))
      particles.append(added, particles.nearest(added))
    }
    particles.remove(surplus.sort((a, b) => a - b))
    return { added: cells.length, removed: surplus.length }
  }

  private checkPopulated(): void {
    if (this.swarm.particleCount > 0) return
    throw new ModelError(
      'Population control needs particles to split, but the swarm has none. Populate it first, and repopulate before all can leave.',
    )
  }

  private byCell(): { starts: Int32Array; members: Int32Array } {
    const { grid, cells } = this.swarm.particles.points
    const starts = new Int32Array(grid.cellCount + 1)
    for (let particle = 0; particle < cells.length; particle++) starts[cells[particle]]++
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1]
    const members = new Int32Array(cells.length)
    for (let particle = cells.length - 1; particle >= 0; particle--) members[--starts[cells[particle]]] = particle
    return { starts, members }
  }

  /** The sites that fill a cell up, each the farthest from all particles so far. */
  private split(present: Int32Array): number[] {
    const { sites } = this
    const { dim, locals } = this.swarm.particles.points
    // A site near a face is also near the particles beyond it, which its mirror image stands for.
    const gaps = new Float64Array(sites.length / dim).map(
      (_, site) => (2 * (1.25 - Math.max(...sites.subarray(site * dim, (site + 1) * dim).map(Math.abs)))) ** 2,
    )
    const occupy = (coords: Float64Array, index: number): void => {
      for (let site = 0; site < gaps.length; site++)
        gaps[site] = Math.min(gaps[site], squareDistance(sites, site, coords, index, dim))
    }
    const chosen: number[] = []
    if (present.length < this.least) for (const particle of present) occupy(locals, particle)
    while (present.length + chosen.length < this.least) {
      const widest = gaps.indexOf(Math.max(...gaps))
      chosen.push(widest)
      occupy(sites, widest)
    }
    return chosen
  }

  /** The particles to drop: one of each closest pair that agrees in every 'int' variable, so no material dies out. */
  private merge(present: number[]): number[] {
    const { dim, locals } = this.swarm.particles.points
    const labels = this.swarm.particles.columns.filter(({ data }) => data instanceof Int32Array)
    const kindOf = (particle: number): string =>
      labels
        .map(({ data, components }) => data.subarray(particle * components, (particle + 1) * components).join())
        .join()
    const kinds = new Map(present.map((particle) => [particle, kindOf(particle)]))
    const dropped = new Set<number>()
    for (let left = present; left.length > this.most; left = left.filter((particle) => !dropped.has(particle))) {
      const pairs = left.map((particle) => {
        const pair = { particle, partner: -1, square: Infinity }
        for (const other of left) {
          const square = squareDistance(locals, particle, locals, other, dim)
          if (square >= pair.square || other === particle || kinds.get(other) !== kinds.get(particle)) continue
          pair.partner = other
          pair.square = square
        }
        return pair
      })
      const before = dropped.size
      const kept = new Set<number>()
      for (const { particle, partner } of pairs
        .filter((pair) => pair.partner >= 0)
        .sort((a, b) => a.square - b.square)) {
        if (present.length - dropped.size === this.most) break
        if (dropped.has(partner) || kept.has(particle)) continue
        dropped.add(particle)
        kept.add(partner)
      }
      // Where every particle is of its own kind, the numbers are labels and not materials.
      if (dropped.size === before) kinds.clear()
    }
    return [...dropped]
  }
}
refuseUnknownWrites(PopulationControl)

function squareDistance(a: Float64Array, i: number, b: Float64Array, j: number, dim: number): number {
  let sum = 0
  for (let axis = 0; axis < dim; axis++) {
    const difference = a[i * dim + axis] - b[j * dim + axis]
    sum += difference * difference
  }
  return sum
}
