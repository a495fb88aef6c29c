// Marching tetrahedra: the surface on which a block's values have one level. It works on deformed blocks too.
import type { Lattice } from '../frame'
import { countsOf, isSeam } from '../lattice'

/** Six tetrahedra around a cell's long diagonal, by its corners, numbered x fastest. Neighbours' faces match. */
const TETRAHEDRA = [
  [0, 1, 3, 7],
  [0, 1, 5, 7],
  [0, 2, 3, 7],
  [0, 2, 6, 7],
  [0, 4, 5, 7],
  [0, 4, 6, 7],
]

export interface LevelSet {
  /** Three vertices a triangle. */
  indices: Uint32Array
  /** What the lattice's points hold, interpolated to the vertices. */
  carry(data: Float64Array, components: number): Float64Array
  /** For each vertex, the position of the point beside it that lies above the level. */
  uphill(points: Float64Array): Float64Array
}

/** @param acrossSeams whether the surface also follows a jump between two cells */
export function levelSet(lattice: Lattice, values: Float64Array, level: number, acrossSeams: boolean): LevelSet {
  const [nx, ny, nz] = countsOf(lattice)
  const corners = Array.from({ length: 8 }, (_, n) => (n & 1) + nx * (((n >> 1) & 1) + ny * (n >> 2)))
  /** Pairs of points, below the level and above it: the edge on which each vertex lies. */
  const edges: number[] = []
  const vertices = new Map<number, number>()
  const indices: number[] = []

  const vertex = (below: number, above: number): number => {
    const key = 8 * Math.min(below, above) + corners.indexOf(Math.abs(above - below))
    if (!vertices.has(key)) vertices.set(key, edges.push(below, above) / 2 - 1)
    return vertices.get(key) as number
  }
  const cutCell = (first: number): void => {
    for (const tetrahedron of TETRAHEDRA) {
      const below: number[] = []
      const above: number[] = []
      for (const corner of tetrahedron)
        (values[first + corners[corner]] < level ? below : above).push(first + corners[corner])
      const cut = below.flatMap((from) => above.map((to) => vertex(from, to)))
      if (cut.length >= 3) indices.push(cut[0], cut[1], cut[2])
      if (cut.length === 4) indices.push(cut[1], cut[3], cut[2])
    }
  }
  const skips = (index: number): boolean => !acrossSeams && isSeam(lattice, index)

  for (let k = 0; k < nz - 1; k++) {
    for (let j = 0; j < ny - 1; j++) {
      if (skips(j) || skips(k)) continue
      for (let i = 0, first = nx * (j + ny * k); i < nx - 1; i++, first++) {
        let under = 0
        let sum = 0
        for (let corner = 0; corner < 8; corner++) {
          const value = values[first + corners[corner]]
          sum += value
          if (value < level) under++
        }
        if (under > 0 && under < 8 && Number.isFinite(sum) && !skips(i)) cutCell(first)
      }
    }
  }

  const alongEdges = (
    data: Float64Array,
    components: number,
    shareOf: (from: number, to: number) => number,
  ): Float64Array => {
    const result = new Float64Array((edges.length / 2) * components)
    for (let edge = 0, at = 0; edge < edges.length; edge += 2) {
      const [from, to] = [edges[edge] * components, edges[edge + 1] * components]
      const share = shareOf(edges[edge], edges[edge + 1])
      for (let i = 0; i < components; i++) result[at++] = data[from + i] + share * (data[to + i] - data[from + i])
    }
    return result
  }
  return {
    indices: Uint32Array.from(indices),
    carry: (data, components) =>
      alongEdges(data, components, (from, to) => (level - values[from]) / (values[to] - values[from])),
    uphill: (points) => alongEdges(points, 3, () => 1),
  }
}
