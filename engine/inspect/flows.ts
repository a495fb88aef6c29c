// What flows in through each wall.
import { integrateOverFaces } from '../fem/integrate'
import { boundaryWalls, wallCells, wallsOf } from '../fem/walls'
import { toFn } from '../function/fn'
import { dot, norm, normal } from '../function/library'
import { IndexSet } from '../mesh/index-set'
import { nodesOfWalls } from '../mesh/wall-sets'
import type { System } from '../systems/system'
import type { BoundaryReport } from './model'
import { unlessRefused } from './refusals'

/** Of a velocity. Without a solution, only a wall that fixes the flow across it has one. */
export function addVolumeFlows(report: BoundaryReport, { grid, unknowns, gaussPoints }: System, solved: boolean): void {
  const flows = toFn([dot(unknowns[0], normal()), norm(unknowns[0])])
  for (const [index, wall] of wallsOf(grid).entries()) {
    const { components } = report.walls[index]
    const across = grid.deformedCoords ? components : [components[wall.axis]]
    if (!solved && !across.flat().every(({ kind }) => kind === 'fixed')) continue
    const [outflow, gross] = integrateOverFaces(flows, grid, gaussPoints, [{ wall, cells: wallCells(grid, wall) }])
    // A flow along the wall leaves some rounding across it.
    report.walls[index].inflow = Math.abs(outflow) <= 1e-13 * gross ? 0 : -outflow
  }
}

/** Of heat or pore fluid, in the last solve. It costs a pass over the mesh for each wall with fixed nodes. */
export function addDiffusiveFlows(report: BoundaryReport, system: System): void {
  const { grid, boundary } = system
  if (!('boundaryFlux' in system) || typeof system.boundaryFlux !== 'function') return
  const flowAt = system.boundaryFlux.bind(system) as (nodes: IndexSet) => number
  for (const [index, wall] of wallsOf(grid).entries()) {
    if (!grid.periodic[wall.axis])
      report.walls[index].inflow ??= unlessRefused(() => flowAt(nodesOfWalls(grid, [wall])))
  }
  const inner = new IndexSet(grid, boundary.held[0]).difference(nodesOfWalls(grid, boundaryWalls(grid)))
  if (inner.size > 0) report.interior.inflow ??= unlessRefused(() => flowAt(inner))
}
