// What is drawn on a sheet: colours, contours and cell edges.
import type { ColourScale } from '../colour-scale'
import type { Lattice, Samples } from '../frame'
import { isSeam, pointCount, refined, sheetCounts } from '../lattice'
import type { SceneSpace } from '../projection'
import type { Strokes, Triangles } from './parts'

export type Segments = Pick<Strokes, 'positions' | 'indices'>

/** A quad is drawn as two flat triangles. Coarse quads are cut up to about this many, and so look bilinear. */
const FINE_ENOUGH = 16_384
const MAX_CUTS = 16

function fine(sheet: Samples): Samples {
  const quads = pointCount(sheet.lattice) / (sheet.lattice.ownPoints === 2 ? 4 : 1)
  return refined(sheet, Math.min(Math.floor(Math.sqrt(FINE_ENOUGH / quads)), MAX_CUTS))
}

/** Leaves out every quad that has a value with no colour: none would be true. */
export function colouredSheet(sheet: Samples, label: string, scale: ColourScale, space: SceneSpace): Triangles {
  const { lattice, values } = fine(sheet)
  const [columns, rows] = sheetCounts(lattice)
  const fractions = scale.fractions(values)
  const indices = new Uint32Array(6 * (columns - 1) * (rows - 1))
  let at = 0
  for (let j = 0; j < rows - 1; j++) {
    if (isSeam(lattice, j)) continue
    for (let i = 0; i < columns - 1; i++) {
      const a = i + j * columns
      const d = a + columns
      if (isSeam(lattice, i) || Number.isNaN(fractions[a] + fractions[a + 1] + fractions[d] + fractions[d + 1]))
        continue
      indices[at++] = a
      indices[at++] = a + 1
      indices[at++] = d + 1
      indices[at++] = a
      indices[at++] = d + 1
      indices[at++] = d
    }
  }
  return {
    kind: 'triangles',
    positions: space.pointsOf(lattice),
    indices: indices.subarray(0, at),
    paint: { map: scale.map, fractions },
    lift: 0,
    field: { label, values },
  }
}

/** Marching squares. Seams count as cells, so that a contour follows a jump along the cells' edges. */
export function contourSegments(sheet: Samples, levels: readonly number[], space: SceneSpace): Segments {
  const { lattice, values } = fine(sheet)
  const [columns, rows] = sheetCounts(lattice)
  const points = space.pointsOf(lattice)
  const around = [0, 1, columns + 1, columns, 0]
  const ends: number[] = []
  for (let j = 0; j < rows - 1; j++) {
    for (let first = j * columns; first < (j + 1) * columns - 1; first++) {
      const [a, b, c, d] = [values[first], values[first + 1], values[first + columns + 1], values[first + columns]]
      const [low, high] = [Math.min(a, b, c, d), Math.max(a, b, c, d)]
      if (!Number.isFinite(high - low)) continue
      for (const level of levels) {
        if (level <= low || level > high) continue
        // At a saddle, the middle's side decides which crossings pair up.
        const start = (a + b + c + d) / 4 < level === a < level ? 0 : 1
        for (let edge = start; edge < start + 4; edge++) {
          const [from, to] = [first + around[edge % 4], first + around[(edge % 4) + 1]]
          if (values[from] < level === values[to] < level) continue
          const share = (level - values[from]) / (values[to] - values[from])
          for (let axis = 0; axis < 3; axis++) {
            ends.push(points[3 * from + axis] + share * (points[3 * to + axis] - points[3 * from + axis]))
          }
        }
      }
    }
  }
  return { positions: Float32Array.from(ends), indices: Uint32Array.from({ length: ends.length / 3 }, (_, end) => end) }
}

export function cellEdges(lattice: Lattice, stride: number, space: SceneSpace): Segments {
  const [columns, rows] = sheetCounts(lattice)
  const indices: number[] = []
  const addLines = (lines: number, lineStep: number, length: number, pointStep: number): void => {
    // A straight line needs only its ends.
    const leap = lattice.points ? 1 : Math.max(length - 1, 1)
    for (let line = 0; line < lines; line += stride) {
      for (let point = 0; point < length - 1; point += leap) {
        indices.push(line * lineStep + point * pointStep, line * lineStep + (point + leap) * pointStep)
      }
    }
  }
  addLines(rows, columns, columns, 1)
  addLines(columns, 1, rows, columns)
  return { positions: space.pointsOf(lattice), indices: Uint32Array.from(indices) }
}
