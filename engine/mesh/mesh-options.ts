import { ELEMENTS, type ElementType } from '../fem/elements'
import type { GridShape } from '../fem/grid'
import { checkInteger, checkNumbers, wrongValue } from '../support/checks'
import { ModelError } from '../support/errors'
import { AXES, formatNumber } from '../support/format'
import { machineMemory, requireMemory } from '../support/machine'
import { checkChoice, checkOptions } from '../support/names'

export interface CartesianMeshOptions {
  /** The element of the mesh, and that of its submesh. Default 'Q1/dQ0'. */
  elementType?: ElementType
  /** Elements along x, y and, in 3D, z. Default 4 each. */
  elementRes?: readonly number[]
  /** Default 0 in each direction. */
  minCoord?: readonly number[]
  /** Default 1 in each direction. */
  maxCoord?: readonly number[]
  /** In a periodic direction the two walls are one, and solutions repeat. Default none. */
  periodic?: readonly boolean[]
}

/** Positions, one vector and one scalar variable: the least that any model keeps. */
const bytesPerNode = (dim: number): number => 8 * (2 * dim + 1)
/** The largest typed array that every supported runtime can make; the positions must fit in one. */
const ARRAY_LIMIT = 2 ** 31 - 2 ** 22

/** @internal */
export function resolveMeshOptions(options: CartesianMeshOptions): GridShape & { elementType: ElementType } {
  checkOptions('CartesianMesh', options, ['elementType', 'elementRes', 'minCoord', 'maxCoord', 'periodic'])
  const types = Object.keys(ELEMENTS) as ElementType[]
  const elementType = checkChoice('elementType', options.elementType ?? 'Q1/dQ0', types)
  const dim = (options.elementRes ?? options.minCoord ?? options.maxCoord ?? options.periodic)?.length === 3 ? 3 : 2
  const filled = <Item>(item: Item): Item[] => Array<Item>(dim).fill(item)

  const cellRes = checkNumbers('elementRes', options.elementRes ?? filled(4), [2, 3])
  cellRes.forEach((cells, axis) => checkInteger(`elementRes[${axis}]`, cells, 1))
  const min = checkNumbers(`On a ${dim}D mesh, minCoord`, options.minCoord ?? filled(0), [dim])
  const max = checkNumbers(`On a ${dim}D mesh, maxCoord`, options.maxCoord ?? filled(1), [dim])
  const flat = min.findIndex((low, axis) => low >= max[axis])
  if (flat >= 0) {
    throw new ModelError(
      `maxCoord must exceed minCoord, but in ${AXES[flat]} they are ${formatNumber(max[flat])} and ${formatNumber(min[flat])}.`,
    )
  }
  const periodic: unknown = options.periodic ?? filled(false)
  if (!Array.isArray(periodic) || periodic.length !== dim || periodic.some((flag) => typeof flag !== 'boolean')) {
    throw wrongValue(`On a ${dim}D mesh, periodic`, `an array of ${dim} times true or false`, periodic)
  }

  const { order } = ELEMENTS[elementType]
  const nodes = cellRes.reduce((total, cells) => total * (order * cells + 1), 1)
  const limit = Math.min(machineMemory(), (ARRAY_LIMIT / (8 * dim)) * bytesPerNode(dim))
  requireMemory(`A mesh of ${cellRes.join(' x ')} elements`, nodes * bytesPerNode(dim), limit)
  return {
    elementType,
    order,
    cellRes: Object.freeze(cellRes),
    min: Object.freeze(min),
    max: Object.freeze(max),
    periodic: Object.freeze([...periodic] as boolean[]),
  }
}
