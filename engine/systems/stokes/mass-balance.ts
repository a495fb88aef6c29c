// A closed, incompressible region has a solution only if as much leaves it as enters it.
import { finiteRange } from '../../linalg/vectors'
import { ModelError } from '../../support/errors'
import { counted, formatNumber, formatPoint } from '../../support/format'
import type { Notice } from '../system'
import { isDiscretisationError } from './discretisation-error'
import type { Divergence } from './divergence'
import type { Mode, PressureModes } from './pressure-modes'

export interface Continuity {
  /** g = (source, P_k) - B held: what flows into, or is made in, each pressure node's share of its cell. */
  readonly rhs: Float64Array
  readonly scaling: Float64Array
  /** The scaled norm of the whole right-hand side, forces included. */
  readonly load: number
  /** The nodal vector of held velocities. */
  readonly held: Float64Array
  /** The whole domain's net inflow and source, by rules finer than the element's. */
  finerImbalance(): number
}

/** What counts as rounding: beside the flows that cancel, and beside the whole load. */
const OF_FLOW = 1e-10
const OF_LOAD = 1e-13
/** The oscillation, beside the fastest held velocity, that conserving mass in every cell may cost. */
const SPURIOUS_SPEED = 0.01

/** Refuses a true imbalance. What is left is the discretisation's own; it is taken out of `rhs` and reported. */
export function balanceMass(modes: PressureModes, divergence: Divergence, continuity: Continuity): Notice[] {
  const { rhs, scaling, load, held } = continuity
  const { rows } = divergence
  const { grid } = divergence.pressureSpace
  const sumOver = (cells: Int32Array, term: (node: number) => number): number => {
    let sum = 0
    for (const cell of cells) for (let k = 0; k < rows; k++) sum += term(cell * rows + k)
    return sum
  }
  /** The largest flow, summed over these cells, that rounding explains. */
  const noise = (cells: Int32Array): number =>
    OF_FLOW * sumOver(cells, (node) => Math.abs(rhs[node])) +
    OF_FLOW * cells.reduce((sum, cell) => sum + divergence.grossFlow(cell, held), 0) +
    OF_LOAD * load * Math.sqrt(sumOver(cells, (node) => 1 / (scaling[node] * scaling[node])))
  const notices: Notice[] = []

  for (const { cells, shape } of modes.levels) {
    const net = modes.overlap(cells, shape, rhs)
    if (net === 0 || Math.abs(net) <= noise(cells)) continue
    const whole = cells.length === grid.cellCount
    const flow = `a net ${net > 0 ? 'inflow' : 'outflow'} of ${formatNumber(Math.abs(net))}`
    const gross = sumOver(cells, (node) => Math.abs(rhs[node]))
    if (!whole || !isDiscretisationError(net, continuity.finerImbalance(), gross)) {
      const region = whole
        ? 'The box'
        : `The region of ${counted(cells.length, 'element')} around ${formatPoint(grid.cellCentre(cells[0]))}`
      throw new ModelError(
        `${region} is closed and incompressible, but the held velocities and the source give it ${flow}. ` +
          'Balance inflow and outflow, leave a wall open, or let some material compress with oneOnLambda.',
      )
    }
    notices.push({
      topic: 'imbalance',
      message: `The flow through the walls balances, but on this mesh its interpolation has ${flow}. That was spread evenly over the box; it falls with resolution.`,
    })
  }

  const idleFlow = sumOver(modes.idleCells, (node) => Math.abs(rhs[node]))
  if (idleFlow > noise(modes.idleCells)) {
    notices.push({
      topic: 'idle',
      message: `Every velocity is held in ${counted(modes.idleCells.length, 'element')}, and does not conserve mass there, by ${formatNumber(idleFlow)} in all. The pressure is zero in those elements.`,
    })
  }

  const excited = ({ cells, shape }: Mode, tolerated = 0): boolean => {
    const excess = Math.abs(modes.overlap(cells, shape, rhs)) - tolerated
    return excess > 0 && excess > Math.max(...finiteRange(shape).map(Math.abs)) * noise(cells)
  }
  // Meeting a faint checkerboard's share takes a velocity of at least that share over its leak.
  const speed = modes.faintCheckerboards.length && Math.max(...finiteRange(held).map(Math.abs))
  const strained = modes.faintCheckerboards.some((mode) => excited(mode, SPURIOUS_SPEED * speed * mode.leak))
  if (strained || modes.checkerboards.some((mode) => excited(mode))) {
    notices.push({
      topic: 'checkerboard',
      message:
        "With these held velocities this element cannot conserve mass in every cell, so it is conserved in the least-squares sense. The fields may oscillate from cell to cell; with 'Q2/dPc1' they do not.",
    })
  }
  modes.removeFromContinuity(rhs, strained ? modes.faintCheckerboards : [])
  return notices
}
