// The stabilisation of a free surface against sloshing, after Kaus, Mühlhaus and May (2010). In a time t the surface
// rises by t v . n, and the weight of that layer presses back. Taking it into the solve gives a drag on the top:
//
//   integral of t (-bodyForce . n) (v . n) (w . n) dS
import { tabulate } from '../../fem/basis'
import type { Grid } from '../../fem/grid'
import { FacePoints } from '../../fem/point-batches'
import { gaussLine } from '../../fem/quadrature'
import { topFaces } from '../../fem/walls'

export interface SurfaceDrag {
  /** At each Gauss point of the top, times its area. */
  readonly drag: Float64Array
  addForces(velocity: Float64Array, out: Float64Array): void
  addToMatrix(cell: number, matrix: Float64Array): void
}

/**
 * @param bodyForce at the cells' Gauss points; each point of the surface takes that of the one beneath it
 * @param drifting directions in which the drag must leave the whole fluid free to move
 */
export function surfaceDrag(
  grid: Grid,
  gaussPoints: number,
  bodyForce: Float64Array,
  time: number,
  drifting: readonly number[],
): SurfaceDrag {
  const { dim, nodeOffsets } = grid
  const faces = topFaces(grid)
  const points = new FacePoints(grid, faces, gaussLine(gaussPoints))
  const { normals, rule } = points
  const { values } = tabulate(grid.basis, rule)
  const faceOf = new Map(Array.from(faces.cells, (cell, face) => [cell, face]))
  const drag = points.measures().map((area, at) => {
    const point = at % rule.count
    const beneath =
      (point % gaussPoints) + gaussPoints * (gaussPoints - 1 + gaussPoints * Math.floor(point / gaussPoints))
    const first = (faces.cells[Math.floor(at / rule.count)] * gaussPoints ** dim + beneath) * dim
    let weight = 0
    for (let i = 0; i < dim; i++) weight -= bodyForce[first + i] * normals[at * dim + i]
    return time * area * Math.max(weight, 0)
  })

  for (const axis of drifting) for (let at = axis; at < normals.length; at += dim) normals[at] = 0

  /** N_a n_i at one point, in the order of a cell's unknowns. */
  const shapes = new Float64Array(nodeOffsets.length * dim)
  const fillShapes = (at: number): void => {
    for (let j = 0; j < shapes.length; j++) {
      shapes[j] = values[(at % rule.count) * nodeOffsets.length + Math.floor(j / dim)] * normals[at * dim + (j % dim)]
    }
  }
  const entries = Int32Array.from(shapes, (_, j) => dim * nodeOffsets[Math.floor(j / dim)] + (j % dim))

  return {
    drag,
    addForces(velocity, out) {
      for (let at = 0; at < drag.length; at++) {
        fillShapes(at)
        const first = dim * grid.firstNode(faces.cells[Math.floor(at / rule.count)])
        let rise = 0
        for (let j = 0; j < shapes.length; j++) rise += shapes[j] * velocity[first + entries[j]]
        for (let j = 0; j < shapes.length; j++) out[first + entries[j]] += drag[at] * rise * shapes[j]
      }
    },
    addToMatrix(cell, matrix) {
      const face = faceOf.get(cell)
      if (face === undefined) return
      for (let at = face * rule.count; at < (face + 1) * rule.count; at++) {
        fillShapes(at)
        for (let i = 0; i < shapes.length; i++) {
          for (let j = 0; j < shapes.length; j++) matrix[i * shapes.length + j] += drag[at] * shapes[i] * shapes[j]
        }
      }
    },
  }
}
