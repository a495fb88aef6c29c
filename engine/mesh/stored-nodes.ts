// Underworld's dQ1 and dPc1 elements hold the same functions as ours, but by their values at other nodes.
// A file has those values: stored = E own, where E_ij is our function j at its node i.
import { tabulate } from '../fem/basis'
import type { Space } from '../fem/space'
import { invertDefinite } from '../linalg/dense'
import { equal } from '../linalg/vectors'

const SQUARE = [
  [-0.5, -0.5],
  [0.5, -0.5],
  [0.5, 0.5],
  [-0.5, 0.5],
]

/** In reference coordinates, by dimensions and number of nodes. Those of dQ0, and of dPc1 in 2D, are ours. */
const STORED_NODES: Record<number, Record<number, number[][] | undefined>> = {
  2: { 4: SQUARE },
  3: {
    4: [
      [-0.5, -0.5, -0.5],
      [0.25, 0.25, 0.25],
      [0.5, -0.25, -0.5],
      [-0.25, 0.5, 0.5],
    ],
    8: [-0.5, 0.5].flatMap((z) => SQUARE.map((node) => [...node, z])),
  },
}

/** E, or nothing where the nodes are the same. */
function conversionOf({ continuous, grid: { dim }, basis }: Space): Float64Array | undefined {
  const nodes = continuous ? undefined : STORED_NODES[dim][basis.size]
  if (!nodes) return undefined
  return tabulate(basis, { ...basis.nodes, points: Float64Array.from(nodes.flat()) }).values
}

/** The very array given, where there is nothing to convert. */
export function toStoredNodes(space: Space, own: Float64Array): Float64Array {
  const matrix = conversionOf(space)
  return matrix ? inEachCell(space, matrix, own) : own
}

/** @param original the values that Diapir converted, which spare the rounding unless the file was since edited */
export function fromStoredNodes(
  space: Space,
  stored: ArrayLike<number>,
  original?: ArrayLike<number>,
): ArrayLike<number> {
  const matrix = conversionOf(space)
  if (!matrix) return stored
  if (original && equal(inEachCell(space, matrix, original), stored)) return original
  return inEachCell(space, inverseOf(matrix, space.basis.size), stored)
}

/** inverse(E' E) E', which needs no pivoting. E is small and well conditioned. */
function inverseOf(matrix: Float64Array, size: number): Float64Array {
  const sumOver = (term: (i: number, j: number, k: number) => number): Float64Array =>
    matrix.map((_, at) => {
      let sum = 0
      for (let k = 0; k < size; k++) sum += term(Math.floor(at / size), at % size, k)
      return sum
    })
  const normal = sumOver((i, j, k) => matrix[k * size + i] * matrix[k * size + j])
  invertDefinite(normal, size)
  return sumOver((i, j, k) => normal[i * size + k] * matrix[j * size + k])
}

function inEachCell(
  { basis: { size }, nodeCount }: Space,
  matrix: Float64Array,
  values: ArrayLike<number>,
): Float64Array {
  const components = values.length / nodeCount
  const result = new Float64Array(values.length)
  for (let first = 0; first < values.length; first += size * components) {
    for (let component = first; component < first + components; component++) {
      // Each row sums to one, so differences keep a large level, such as a lithostatic one, out of the rounding.
      const base = values[component]
      for (let i = 0; i < size; i++) {
        let sum = 0
        for (let j = 0; j < size; j++) sum += matrix[i * size + j] * (values[component + j * components] - base)
        result[component + i * components] = base + sum
      }
    }
  }
  return result
}
