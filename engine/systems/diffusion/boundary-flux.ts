// The consistent boundary flux. At a held node, the residual of the weak form is what flows in there:
//
//   (K u - load)_a = integral of N_a (inflow) over the Dirichlet faces around a
//
// The residuals and the given fluxes sum to minus the source, so the budget closes on any mesh.
import { lagrangeBasis, tabulate } from '../../fem/basis'
import type { Grid } from '../../fem/grid'
import { addAtPoints, sumOverTwins } from '../../fem/loads'
import { FacePoints } from '../../fem/point-batches'
import { gaussLine, type LineRule } from '../../fem/quadrature'
import { boundaryWalls, faceOffsets, facesWhere, type Faces } from '../../fem/walls'
import { setOn, type IndexSet } from '../../mesh/index-set'
import { ModelError } from '../../support/errors'
import { counted } from '../../support/format'
import type { System } from '../system'
import { fluxAtGaussPoints, type DiffusionState } from './diffusion-state'

/** What flows in through the boundary faces within `nodes`, and at those of its held nodes that lie on no held face. */
export function inflowThrough(
  set: IndexSet,
  { grid, boundary, gaussPoints }: System,
  state: DiffusionState | undefined,
): number {
  const nodes = setOn(grid, set, 'The argument of boundaryFlux')
  if (!state || state.coords !== grid.deformedCoords) {
    const reason = state ? 'the mesh has been deformed since' : 'there has been none'
    throw new ModelError(`boundaryFlux reports on the last solve or time step, but ${reason}. Call it right after one.`)
  }
  const [held] = boundary.held
  const { masters } = grid
  const walls = boundaryWalls(grid)
  const line = gaussLine(gaussPoints)
  const heldMasters = new Set([...held].map((node) => masters[node]))
  const isHeld = (node: number): boolean => heldMasters.has(masters[node])

  // Where two held walls meet, one residual stands for both. Each gets what the gradient gives it, and the rest by area.
  const flux = fluxAtGaussPoints(state)
  const all = shares(grid, facesWhere(grid, walls, isHeld), flux, line)
  const chosen = shares(
    grid,
    facesWhere(grid, walls, (node) => isHeld(node) && nodes.has(node)),
    flux,
    line,
  )
  const loose = new Set([...nodes].map((node) => masters[node]).filter((node) => isHeld(node) && all.area[node] === 0))
  if (loose.size === 0 && facesWhere(grid, walls, (node) => nodes.has(node)).length === 0) {
    throw new ModelError(
      `The set has ${counted(nodes.size, 'node')}, but no boundary face and no held inner node, so nothing flows in there. ` +
        "Use a wall that is not periodic, such as mesh.walls('top').",
    )
  }

  const residual = sumOverTwins(grid, state.residual())
  let inflow = givenInflow(nodes, state)
  for (const node of heldMasters) {
    if (loose.has(node)) inflow += residual[node]
    else if (chosen.area[node] !== 0) {
      inflow += chosen.estimate[node] + ((residual[node] - all.estimate[node]) * chosen.area[node]) / all.area[node]
    }
  }
  return inflow
}

function givenInflow(nodes: IndexSet, { space: { grid }, fluxes }: DiffusionState): number {
  let inflow = 0
  for (const { faces, points, values } of fluxes) {
    const offsets = faceOffsets(grid, faces.wall)
    const within = faces.cells.map((cell) =>
      Number(offsets.every((offset) => nodes.has(grid.firstNode(cell) + offset))),
    )
    const areas = points.measures()
    for (let i = 0; i < values.length; i++) inflow += within[Math.floor(i / points.rule.count)] * areas[i] * values[i]
  }
  return inflow
}

/** For each node, the integrals over these faces of N_a and of N_a (-q . n). */
function shares(
  grid: Grid,
  groups: readonly Faces[],
  flux: Float64Array,
  line: LineRule,
): { area: Float64Array; estimate: Float64Array } {
  const { dim } = grid
  const throughGaussPoints = lagrangeBasis(grid.cellRes.map(() => line.points))
  const { size } = throughGaussPoints
  const area = new Float64Array(grid.nodeCount)
  const estimate = new Float64Array(grid.nodeCount)
  for (const faces of groups) {
    const points = new FacePoints(grid, faces, line)
    const extrapolation = tabulate(throughGaussPoints, points.rule).values
    const inflow = new Float64Array(points.count)
    for (let at = 0; at < points.count; at++) {
      const cell = faces.cells[Math.floor(at / points.rule.count)]
      for (let inner = 0; inner < size; inner++) {
        const weight = extrapolation[(at % points.rule.count) * size + inner]
        for (let i = 0; i < dim; i++)
          inflow[at] -= weight * flux[(cell * size + inner) * dim + i] * points.normals[at * dim + i]
      }
    }
    addAtPoints(points, inflow, estimate)
    addAtPoints(points, inflow.fill(1), area)
  }
  return { area: sumOverTwins(grid, area), estimate: sumOverTwins(grid, estimate) }
}
