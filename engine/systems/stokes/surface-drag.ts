// The stabilisation of a free surface against sloshing, after Kaus, Mühlhaus and May (2010). In a time t the surface
// rises by t v . n, and the weight of that layer presses back. Taking it into the solve gives a drag on the top:
//
//   integral of t (-bodyForce . n) (v . n) (w . n) dS
import { tabulate } from '../../fem/basis'
import type { Springs } from '../../fem/elliptic-operator'
import type { Grid } from '../../fem/grid'
import { FacePoints } from '../../fem/point-batches'
import { gaussLine } from '../../fem/quadrature'
import { topFaces } from '../../fem/walls'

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
): Springs {
  const { dim, nodeOffsets } = grid
  const faces = topFaces(grid)
  const points = new FacePoints(grid, faces, gaussLine(gaussPoints))
  const { normals, rule } = points
  const { values } = tabulate(grid.basis, rule)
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

  // Each Gauss point is one spring, sqrt(drag) N_a n_i.
  const shapes = new Float64Array(drag.length * nodeOffsets.length * dim)
  for (let at = 0, to = 0; at < drag.length; at++) {
    for (let node = 0; node < nodeOffsets.length; node++) {
      const size = Math.sqrt(drag[at]) * values[(at % rule.count) * nodeOffsets.length + node]
      for (let i = 0; i < dim; i++) shapes[to++] = size * normals[at * dim + i]
    }
  }
  return { cells: faces.cells, shapes }
}
