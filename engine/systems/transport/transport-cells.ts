// The cell matrices of M dphi/dt + A phi = load. kernels/cells/transport.ts has their equations.
import type { Arena } from '../../compute/heap'
import { parallel } from '../../compute/threads'
import { lagrangeBasis } from '../../fem/basis'
import { Geometry } from '../../fem/geometry'
import type { Grid } from '../../fem/grid'
import { gaussLine, gaussRule } from '../../fem/quadrature'
import { padded, type Lattice } from '../../linalg/lattice'

/** At the Gauss points. */
export interface TransportCoefficients {
  readonly velocity: Float64Array | undefined
  readonly diffusivity: Float64Array
  readonly source: Float64Array | undefined
}

export interface TransportCells {
  /** M, and M + step A: [cell][row][column], with rows and columns padded. */
  readonly masses: Float64Array
  readonly stages: Float64Array
  /** M rates + A phi - load: [cell][node] */
  readonly imbalances: Float64Array
}

export function transportCells(
  arena: Arena,
  lattice: Lattice,
  grid: Grid,
  gaussPoints: number,
  { velocity, diffusivity, source }: TransportCoefficients,
  { step, phi, rates }: { step: number; phi: Float64Array; rates?: Float64Array },
): TransportCells {
  const { cellCount, size, stride, dim } = lattice
  const rule = gaussRule(dim, gaussPoints)
  const geometry = new Geometry(arena, lattice, grid, rule)
  const copy = (values?: Float64Array): Float64Array | undefined => values && arena.copyFloats(values)
  const throughPoints =
    velocity && grid.order > 1 && lagrangeBasis(grid.cellRes.map(() => gaussLine(gaussPoints).points))
  const record = arena.record({
    lattice: lattice.record,
    geometry: geometry.record,
    velocity: copy(velocity),
    diffusivity: copy(diffusivity),
    source: copy(source),
    throughPoints: throughPoints && geometry.slopesOf(arena, throughPoints),
  })
  const [masses, stages] = [0, 1].map(() => arena.unsetFloats(cellCount * stride * stride))
  const imbalances = arena.unsetFloats(cellCount * size)
  const scratch = 8 * (stride + rule.count * (2 * (dim + 2) * stride + dim * padded(rule.count)))
  const work = { count: cellCount, piece: lattice.piece / 4, scratch }
  parallel('transportCells', work, record, step, copy(phi), copy(rates), masses, stages, imbalances)
  return { masses, stages, imbalances }
}
