// Q1/dQ0 and Q2/dQ1 hardly feel a pressure that alternates in two directions with a slowly changing amplitude, so the
// Schur complement has eigenvalues down to h^2 in 2D and h^4 in 3D, and iterations would grow with the resolution.
//
// Such a pressure drives only wiggles in the velocity, on which inverse(K) is close to W = inverse(diagonal(K)). On its
// amplitude, B W B' is a Laplacian across the two directions, and so multigrid inverts it. In 3D there are three such
// families. Each lets the amplitude vary freely along its third direction, where it is relaxed by lines.
import { withArena, type Arena } from '../../compute/heap'
import { parallel } from '../../compute/threads'
import { invertEntries, zero } from '../../linalg/heap-vectors'
import type { Operator } from '../../linalg/krylov'
import { CELL_SUMS, Lattice } from '../../linalg/lattice'
import { CoarseLevel, widthsOf, type Spacing } from '../../linalg/multigrid/coarsening'
import { vCycle } from '../../linalg/multigrid/v-cycle'
import { countingUp, indexAlong, slab } from '../../linalg/numbering'
import { spacingOf } from '../multigrid-options'
import type { StokesMatrix } from './stokes-matrix'

/** W falls short of inverse(K), and the families overlap. */
const WEIGHTS = { 2: 0.5, 3: 0.35 }
/** The exact checkerboards are null. This much of M / viscosity makes the matrix definite. */
const RIDGE = 1e-11
/** Where deformation leaves them nearly null, this much keeps them out of the solution, as the direct solver's penalty does. */
const FAINT_RIDGE = 1e-7

/** Each adds its part of inverse(S) g to the pressure. */
export function checkerboardCycles(arena: Arena, matrix: StokesMatrix): Operator[] {
  const { lattice, divergence } = matrix.coupling
  if (divergence.rows !== lattice.order ** lattice.dim) return []
  return withArena((work) => {
    const compliance = invertEntries(matrix.viscous.diagonal(work), false)
    lattice.spread(compliance)
    return (lattice.dim === 2 ? [undefined] : [0, 1, 2]).flatMap(
      (lineAxis) => family(arena, matrix, compliance, lineAxis) ?? [],
    )
  })
}

function family(
  arena: Arena,
  matrix: StokesMatrix,
  compliance: Float64Array,
  lineAxis: number | undefined,
): Operator | undefined {
  const { lattice: mesh, divergence, geometry } = matrix.coupling
  // The amplitudes' lattice has a node in each cell, and one more where it is periodic or would have no cell.
  const cellRes = mesh.cellRes.map((cells, axis) => (mesh.periodic[axis] ? cells : Math.max(cells - 1, 1)))
  if (cellRes.every((cells, axis) => axis === lineAxis || cells < 2)) return undefined
  const components = lineAxis === undefined ? 1 : mesh.order
  const nodeRes = [components, ...cellRes.map((cells) => cells + 1)]
  const spare = mesh.cellRes.flatMap((cells, axis) =>
    cells === 1 && !mesh.periodic[axis] ? [...slab(nodeRes, axis + 1, 1)] : [],
  )
  const lattice = new Lattice(arena, { cellRes, periodic: mesh.periodic, order: 1, components }, spare)
  const { shapes, ridge } = alternatingShapes(arena, matrix, components, lineAxis)
  const fields = { divergence: divergence.record, shapes, compliance, ridge, ...matchNodes(arena, mesh, lattice) }
  const record = arena.record({ kind: CELL_SUMS.checkerboard, lattice: lattice.record, ...fields })

  // All pairs merge at first: that leaves out the smooth pressures, for which B W B' is far too small.
  const merging = cellRes.map((cells, axis) =>
    [...countingUp(cells + 1)].filter((i) => axis === lineAxis || i % 2 === 0 || i === cells),
  )
  const scratch = 8 * lattice.stride * (lattice.stride + 1)
  const coarse = new CoarseLevel(
    arena,
    { lattice, record, scratch },
    inverseSpacing(spacingOf(geometry.grid), cellRes),
    merging,
  )
  const bottomBytes = 100 * lattice.length
  const cycle = vCycle(arena, coarse.matrix, { spacing: coarse.spacing, bottomBytes, lineAxis })
  const [coarseRhs, coarseSolution] = [0, 1].map(() => coarse.matrix.vector(arena))
  const amplitudes = arena.floats(lattice.length)
  const cells = { count: mesh.cellCount, piece: 4096 }
  return (continuity, pressure) => {
    zero(amplitudes)
    parallel('toAmplitudes', cells, record, continuity, amplitudes)
    coarse.restrict(amplitudes, coarseRhs)
    cycle(coarseRhs, coarseSolution)
    coarse.prolong(coarseSolution, amplitudes, false)
    parallel('addFromAmplitudes', cells, record, WEIGHTS[geometry.grid.dim], amplitudes, pressure)
  }
}

/** On a checkerboard it is the x velocity that feels a change along y. So a thin cell couples like a wide one. */
function inverseSpacing(spacing: Spacing, cellRes: readonly number[]): Spacing {
  return spacing.map((edges, axis) => {
    const widths = widthsOf(edges)
    const inverse = [0]
    for (let cell = 0; cell < cellRes[axis]; cell++)
      inverse.push(inverse[cell] + 2 / (widths[cell] + widths[(cell + 1) % widths.length]))
    return inverse
  })
}

function matchNodes(arena: Arena, mesh: Lattice, lattice: Lattice): { cellOf: Int32Array; nodeOf: Int32Array } {
  const { components, nodeRes, twins } = lattice
  const [nx, ny, nz = 1] = mesh.cellRes
  const cellOf = arena.ints(lattice.length / components).fill(-1)
  const nodeOf = arena.ints(mesh.cellCount)
  for (let k = 0, cell = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let node = nodeRes[0] * (j + nodeRes[1] * k), end = node + nx; node < end; node++)
        nodeOf[(cellOf[node] = cell++)] = node
    }
  }
  for (let at = 0; at < twins.length; at += 2)
    cellOf[Math.floor(twins[at] / components)] = cellOf[Math.floor(twins[at + 1] / components)]
  return { cellOf, nodeOf }
}

/** For each cell and each of its layers of pressure nodes across `lineAxis`: the checkerboard on that layer. */
function alternatingShapes(
  arena: Arena,
  { coupling, cellViscosity }: StokesMatrix,
  layers: number,
  lineAxis: number | undefined,
): { shapes: Float64Array; ridge: Float64Array } {
  const { mass, compressibility } = coupling
  const { rows } = coupling.divergence
  const { cellRes, cellCount, order } = coupling.lattice
  const share = coupling.modes.faintCheckerboards.length > 0 ? FAINT_RIDGE : RIDGE
  const inCell = cellRes.map(() => order)
  const layerOf = countingUp(rows).map((k) => (lineAxis === undefined ? 0 : indexAlong(k, inCell, lineAxis)))
  const parityOf = countingUp(rows).map((k) => inCell.reduce((sum, _, axis) => sum + indexAlong(k, inCell, axis), 0))
  const shapes = arena.floats(cellCount * layers * rows)
  const ridge = arena.floats(cellCount * layers)
  const [nx, ny] = cellRes
  for (let cell = 0; cell < cellCount; cell++) {
    const row = Math.floor(cell / nx)
    const parity = order * ((cell % nx) + (row % ny) + Math.floor(row / ny))
    for (let k = 0, diagonal = cell * rows * rows; k < rows; k++, diagonal += rows + 1) {
      const amplitude = cell * layers + layerOf[k]
      const shape = ((parity + parityOf[k]) & 1 ? -mass[0] : mass[0]) / mass[diagonal]
      shapes[amplitude * rows + k] = shape
      ridge[amplitude] +=
        shape *
        shape *
        ((share * mass[diagonal]) / cellViscosity[cell] + (compressibility ? compressibility[diagonal] : 0))
    }
  }
  return { shapes, ridge }
}
