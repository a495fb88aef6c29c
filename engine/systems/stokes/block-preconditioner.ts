// Multigrid for Stokes: p = inverse(S) g, and then one V-cycle on K v = f + B' p.
//
// The inverse of the Schur complement S = C + B inverse(K) B' is taken as a sum of three parts, each for the pressures
// that the others miss:
//   - inverse(C + M / viscosity), which is right where the viscosity is smooth and the element stable;
//   - the exact inverse on a band along the viscosity's jumps, where no one value stands for a cell;
//   - multigrid on the pressures near a checkerboard, for the elements that have one.
import type { Arena } from '../../compute/heap'
import { combine, zero } from '../../linalg/heap-vectors'
import type { Operator } from '../../linalg/krylov'
import {
  affordableBand,
  cellsAtJumps,
  rangesInCells,
  widened,
  type CellRanges,
} from '../../linalg/multigrid/interfaces'
import { vCycle } from '../../linalg/multigrid/v-cycle'
import { finiteRange } from '../../linalg/vectors'
import { bandBytes, cycleOptions } from '../multigrid-options'
import { factorPenalised } from './augmented-lagrangian'
import { inverseBlocks, multiplyBlocks } from './cell-blocks'
import { checkerboardCycles } from './checkerboard-cycle'
import type { StokesMatrix } from './stokes-matrix'

/** S is at most M / viscosity. This puts the middle of its spectrum near that of the V-cycle's. */
const MASS_WEIGHT = 1.4
const JUMP = 10
/** The band's penalty over the greatest viscosity, and at the most over the cell's own least. */
const PENALTY = 100
const MOST_PENALTY = 1e9

export function blockPreconditioner(arena: Arena, matrix: StokesMatrix): Operator {
  const { coupling, viscous, viscosity } = matrix
  const { lattice, divergence, geometry } = coupling
  const ranges = rangesInCells(viscosity, lattice.cellCount)
  const contrast = finiteRange(ranges.high)[1] / finiteRange(ranges.low)[0]
  const solveVelocity = vCycle(
    arena,
    viscous,
    cycleOptions(geometry.grid, lattice, contrast, () => ranges),
  )
  const band = contrast > JUMP ? bandInverse(arena, matrix, ranges) : undefined
  const stiffness = matrix.cellViscosity.slice()
  for (let cell = 0; cell < stiffness.length; cell++)
    stiffness[cell] = MASS_WEIGHT * (band?.cells[cell] ? ranges.low[cell] : stiffness[cell])
  const blocks = inverseBlocks(arena, coupling, stiffness)
  const additions = [...checkerboardCycles(arena, matrix), ...(band ? [band.add] : [])]
  const rhs = arena.unsetFloats(lattice.length)

  return (input, output) => {
    const [forces, continuity] = coupling.split(input)
    const [velocity, pressure] = coupling.split(output)
    multiplyBlocks(blocks, continuity, pressure, false)
    for (const add of additions) add(continuity, pressure)
    combine(rhs, 1, forces)
    divergence.addTransposed(1, pressure, rhs)
    lattice.collect(rhs)
    solveVelocity(rhs, velocity)
  }
}

/** A wider band saves iterations, but in 3D not as much as it costs. Where memory is short, only the larger jumps get one. */
function bandInverse(
  arena: Arena,
  matrix: StokesMatrix,
  ranges: CellRanges,
): { cells: Uint8Array; add: Operator } | undefined {
  const { lattice } = matrix.coupling
  function* candidates(): Generator<Uint8Array> {
    for (let jump = JUMP; ; jump *= JUMP) {
      const cells = cellsAtJumps(lattice, ranges, jump)
      if (lattice.dim === 2) yield widened(lattice, cells)
      yield cells
    }
  }
  const band = affordableBand(arena, lattice, candidates(), bandBytes(lattice))
  if (!band) return undefined
  const { cells, factor } = band
  const [, stiffest] = finiteRange(ranges.high)
  const penalty = new Float64Array(cells.length)
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell]) penalty[cell] = Math.min(PENALTY * stiffest, MOST_PENALTY * ranges.low[cell])
  }
  const solve = factorPenalised(arena, matrix, factor, penalty, lattice.sweepOver(arena, cells))
  if (!solve) return undefined
  const velocity = arena.unsetFloats(lattice.length)
  return {
    cells,
    add(continuity, pressure) {
      zero(velocity)
      solve(velocity, continuity, pressure, true)
    },
  }
}
