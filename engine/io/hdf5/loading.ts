// Reads Underworld 2's files, and checks that each is whole in itself.
import { existsSync } from 'node:fs'
import { dirname, isAbsolute, resolve, win32 } from 'node:path'
import { Grid } from '../../fem/grid'
import { warnings } from '../../support/channel'
import { ModelError } from '../../support/errors'
import { counted } from '../../support/format'
import { findInput, inputPath, useInput } from '../inputs'
import { readHdf5 } from './library'
import { ORIGINAL } from './saving'
import type { Dataset, Group } from './tree'

export interface StoredMesh {
  path: string
  /** Undeformed, as the mesh was made. */
  grid: Grid
  vertices: Float64Array
  /** Known only in our own files. */
  subElementType?: string
}

/** The values of a variable, or the positions of a swarm. */
export interface StoredArray {
  path: string
  rows: number
  components: number
  values: Dataset['values']
  /** Of a mesh variable, in capitals: Q1, Q2, DQ0, DQ1 or DPC1. */
  elementType?: string
  /** At our own nodes, where Diapir converted them. */
  original?: Dataset['values']
  groups: Group['groups']
}

const ORDERS: Record<string, number | undefined> = { Q1: 1, Q2: 2 }

function open(path: string): Group {
  return readHdf5(useInput(path), ['data', 'vertices', ORIGINAL])
}

function textOf({ attributes }: Group, name: string): string | undefined {
  const value = attributes[name]
  return typeof value === 'string' ? value : undefined
}

function numbersOf({ attributes }: Group, name: string): number[] {
  const value = attributes[name]
  return Array.isArray(value) ? value : []
}

function warnOfUnits(path: string, root: Group): void {
  const units = textOf(root, 'units') ?? 'None'
  if (['None', '', 'dimensionless'].includes(units)) return
  warnings.emit(`${path} holds values in ${units}. They are loaded as they are, with no scaling.`)
}

export function loadMesh(given: string): StoredMesh {
  const path = inputPath(given)
  const root = open(path)
  const mesh = meshIn(path, root)
  warnOfUnits(path, root)
  return mesh
}

function meshIn(path: string, group: Group): StoredMesh {
  const { vertices, data } = group.datasets
  if (!vertices) {
    const finding = data ? 'holds a variable or a swarm, not a mesh' : "has no dataset 'vertices'"
    throw new ModelError(`${path} ${finding}. Name a file that mesh.save wrote.`)
  }
  const elementType = textOf(group, 'elementType') ?? ''
  const order = ORDERS[elementType.toUpperCase()]
  if (!order) throw new ModelError(`The elementType of the mesh in ${path} is '${elementType}'. It must be Q1 or Q2.`)
  const [cellRes, min, max, periodic] = ['mesh resolution', 'min', 'max', 'periodic'].map((name) =>
    numbersOf(group, name),
  )
  const isBox = cellRes.every((cells, axis) => Number.isInteger(cells) && cells > 0 && min[axis] < max[axis])
  if (!isBox || ![2, 3].includes(cellRes.length)) {
    throw new ModelError(
      `${path} describes no box: its 'mesh resolution' is [${cellRes}], its 'min' [${min}] and its 'max' [${max}]. ` +
        'Name a file that a Cartesian mesh wrote.',
    )
  }
  const grid = new Grid({ order, cellRes, min, max, periodic: cellRes.map((_, axis) => periodic[axis] === 1) })
  if (vertices.shape.join() !== `${grid.nodeCount},${grid.dim}`) {
    throw new ModelError(
      `${path} has vertices of ${vertices.shape.join(' x ')} numbers, but its ${describeGrid(grid)} need ` +
        `${grid.nodeCount} x ${grid.dim}. Save the mesh again.`,
    )
  }
  return { path, grid, vertices: Float64Array.from(vertices.values), subElementType: textOf(group, 'subElementType') }
}

export function describeGrid({ cellRes, order }: Grid): string {
  return `${cellRes.join(' x ')} Q${order} elements`
}

export function describeArray({ path, rows, components }: StoredArray): string {
  return `${path} has ${counted(rows, 'row')} of ${counted(components, 'component')}`
}

export function loadArray(given: string): StoredArray {
  const path = inputPath(given)
  const root = open(path)
  const { data, vertices } = root.datasets
  if (!data) {
    const finding = vertices ? 'holds a mesh, which mesh.load reads' : "has no dataset 'data'"
    throw new ModelError(`${path} ${finding}. Name a file that a variable or a swarm saved.`)
  }
  const [rows, components = 1, ...more] = data.shape
  if (more.length > 0) {
    throw new ModelError(`The data of ${path} is ${data.shape.join(' x ')}. It must have one row a node or particle.`)
  }
  warnOfUnits(path, root)
  const elementType = textOf(root, 'elementType')?.toUpperCase()
  const original = root.datasets[ORIGINAL]?.values
  return { path, rows, components, values: data.values, elementType, original, groups: root.groups }
}

/** The mesh that a variable was saved on, if it can be found. */
export function meshOf(variable: StoredArray): StoredMesh | undefined {
  const home = follow(variable, 'mesh')
  return home && meshIn(home.path, home.group)
}

/** The positions that a swarm variable was saved at, if they can be found. Underworld does not record them. */
export function positionsOf(variable: StoredArray): Dataset['values'] | undefined {
  return follow(variable, 'swarm')?.group.datasets.data?.values
}

/** Underworld's links are absolute, and results get copied, so a file of that name beside this one comes first. */
function follow({ path, groups }: StoredArray, name: string): { path: string; group: Group } | undefined {
  const link = groups[name]
  if (typeof link !== 'string') return link && { path, group: link }
  const [beside, named] = [win32.basename(link), link].map((file) => resolve(dirname(path), file))
  const found = (isAbsolute(link) ? [beside, named] : [named, beside]).find((file) => existsSync(findInput(file).path))
  return found === undefined ? undefined : { path: found, group: open(found) }
}
