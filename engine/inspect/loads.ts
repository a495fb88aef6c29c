// The fluxes or tractions on one wall, summed over the conditions that act there.
import type { Boundary } from '../conditions/boundary'
import { FacePoints } from '../fem/point-batches'
import { gaussLine } from '../fem/quadrature'
import { faceOffsets, type GridWall } from '../fem/walls'
import type { MeshVariable } from '../mesh/mesh-variable'
import { unlessRefused } from './refusals'
import type { WallReport } from './model'

export interface WallLoads {
  loads: WallReport['loads']
  /** For each component, the values at the Gauss points of each loaded face, by its cell. */
  byComponent: Map<number, Float64Array>[]
  /** The integral of the first component. */
  inflow: number
}

export function loadsOn(wall: GridWall, boundary: Boundary, variable: MeshVariable, gaussPoints: number): WallLoads {
  const { components } = variable
  const { grid } = variable.field.space
  const { dim } = grid
  const line = gaussLine(gaussPoints)
  const perFace = gaussPoints ** (dim - 1)
  const byComponent = Array.from({ length: components }, () => new Map<number, Float64Array>())
  for (const faces of boundary.loaded) {
    if (faces.wall.name !== wall.name) continue
    const values = unlessRefused(() => faces.condition.flux.compiled(dim).run(new FacePoints(grid, faces, line)))
    for (const [face, cell] of faces.cells.entries()) {
      const sums = byComponent[faces.component].get(cell) ?? new Float64Array(perFace)
      const added = sums.map(
        (sum, point) => sum + (values?.[(face * perFace + point) * components + faces.component] ?? NaN),
      )
      byComponent[faces.component].set(cell, added)
    }
  }

  const cells = Int32Array.from(new Set(byComponent.flatMap((faces) => [...faces.keys()]))).sort()
  const points = new FacePoints(grid, { wall, cells }, line)
  const areas = points.measures()
  const offsets = [...faceOffsets(grid, wall)]
  const loads = {
    nodes: Int32Array.from([...cells].flatMap((cell) => offsets.map((offset) => grid.firstNode(cell) + offset))),
    middles: new Float64Array(3 * cells.length),
    values: new Float64Array(components * cells.length),
    vectors: new Float64Array(3 * cells.length),
  }
  let inflow = 0
  for (const [face, cell] of cells.entries()) {
    const weights = areas.subarray(face * perFace, (face + 1) * perFace)
    const area = weights.reduce((sum, weight) => sum + weight)
    const mean = (at: (point: number) => number): number =>
      weights.reduce((sum, weight, point) => sum + weight * at(point), 0) / area
    const values = byComponent.map((faces) => mean((point) => faces.get(cell)?.[point] ?? NaN))
    loads.values.set(values, components * face)
    inflow += area * values[0]
    for (let axis = 0; axis < dim; axis++) {
      const along = (data: Float64Array): number => mean((point) => data[(face * perFace + point) * dim + axis])
      loads.middles[3 * face + axis] = along(points.coords)
      loads.vectors[3 * face + axis] = (components === 1 ? -values[0] * along(points.normals) : values[axis]) || 0
    }
  }
  return { loads, byComponent, inflow }
}
