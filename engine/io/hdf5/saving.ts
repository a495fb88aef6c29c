// Writes Underworld 2's files, each with its XDMF. A variable's file links to that of its mesh or swarm where one has
// been saved at the present positions, and otherwise holds the same contents as a group.
import { basename, dirname, extname, relative, sep } from 'node:path'
import type { Grid } from '../../fem/grid'
import { countingUp } from '../../linalg/numbering'
import { outputPath, writeOutput } from '../output'
import { connectivityOf, VTK_CELLS } from '../vtk-cells'
import { encodeHdf5 } from './library'
import { timeOf, type SaveOptions } from './options'
import type { Dataset, Group } from './tree'
import { dataItem, xdmfFile, type XdmfGrid } from './xdmf'

/** A mesh or a swarm, as it is now. */
export interface Geometry {
  kind: 'mesh' | 'swarm'
  /** Another object whenever the positions change. */
  version: object
  contents(): Group
}

export interface SavedField {
  name: string
  attributes: Group['attributes']
  data: Dataset
  /** The values at our own nodes, where Underworld's lie elsewhere. */
  original?: Dataset
  /** What ParaView shows of a variable of the submesh. May be `data` itself. */
  cellMeans?: Dataset
}

type Shape = Pick<XdmfGrid, 'points' | 'cells'>

const POSITIONS = { mesh: 'vertices', swarm: 'data' } as const
export const ORIGINAL = 'diapir_data'

/** Where each geometry was last saved, and what each of those files holds now. */
const savedAs = new WeakMap<object, { path: string; shape: Shape }>()
const holding = new Map<string, Shape>()

/** @param elementType of the mesh and its submesh, as in 'Q1/dQ0' */
export function meshGeometry(grid: Grid, elementType?: string): Geometry {
  const cells = (order: ArrayLike<number>): Dataset => ({
    shape: [grid.cellCount, order.length],
    values: connectivityOf(grid, order),
  })
  const contents = (): Group => ({
    attributes: {
      dimensions: { integers: grid.dim },
      elementType: `Q${grid.order}`,
      'mesh resolution': { integers: grid.cellRes },
      min: [...grid.min],
      max: [...grid.max],
      regular: { integers: Number(!grid.deformedCoords) },
      subElementType: elementType?.split('/')[1],
      periodic: { integers: grid.periodic.map(Number) },
    },
    datasets: {
      vertices: { shape: [grid.nodeCount, grid.dim], values: grid.coords },
      en_map: cells(countingUp(grid.basis.size)),
      xdmf_cells: cells(VTK_CELLS[grid.basis.size].order),
    },
    groups: {},
  })
  return { kind: 'mesh', version: grid.deformedCoords ?? grid, contents }
}

export function swarmGeometry(points: { dim: number; count: number; coords: Float64Array }): Geometry {
  const { dim, count, coords } = points
  const contents = (): Group => ({
    attributes: particleAttributes(count),
    datasets: {
      data: { shape: [count, dim], values: coords },
      xdmf_cells: { shape: [count, 1], values: countingUp(count) },
    },
    groups: {},
  })
  return { kind: 'swarm', version: points, contents }
}

/** All particles belong to one process. */
export function particleAttributes(count: number): Group['attributes'] {
  return { proc_offset: { integers: [count] }, units: 'None' }
}

export function saveGeometry(path: string, geometry: Geometry, options: SaveOptions): void {
  const [target, time] = [outputPath(path), timeOf('save', options)]
  const root = geometry.contents()
  const shape = shapeOf(geometry, root)
  write(target, root, { ...placed(shape, `${basename(target)}:/`), time })
  savedAs.set(geometry.version, { path: target, shape })
  holding.set(target, shape)
}

export function saveField(path: string, geometry: Geometry, field: SavedField, options: SaveOptions): void {
  const [target, time] = [outputPath(path), timeOf('save', options)]
  const { attributes, data, original, cellMeans } = field
  const [shown, own] = [cellMeans ?? data, basename(target)]
  const shownAs = shown === data ? 'data' : 'xdmf_cell_means'
  const { home, shape } = homeOf(geometry, target)
  const datasets = { data, [shownAs]: shown, ...(original && { [ORIGINAL]: original }) }
  write(
    target,
    { attributes, datasets, groups: { [geometry.kind]: home } },
    {
      ...placed(shape, typeof home === 'string' ? `${home}:/` : `${own}:/${geometry.kind}/`),
      field: {
        name: field.name || basename(target, extname(target)),
        centre: cellMeans ? 'Cell' : 'Node',
        values: dataItem(`${own}:/${shownAs}`, shown),
      },
      time,
    },
  )
}

/** The link is relative, so that a folder of results can be moved. */
function homeOf(geometry: Geometry, target: string): { home: Group | string; shape: Shape } {
  const saved = savedAs.get(geometry.version)
  if (saved && saved.path !== target && holding.get(saved.path) === saved.shape) {
    return { home: relative(dirname(target), saved.path).replaceAll(sep, '/'), shape: saved.shape }
  }
  const home = geometry.contents()
  return { home, shape: shapeOf(geometry, home) }
}

function shapeOf({ kind }: Geometry, { datasets }: Group): Shape {
  const [points, cells] = [POSITIONS[kind], 'xdmf_cells'].map((name) => dataItem(name, datasets[name] as Dataset))
  return { points, cells }
}

function placed(shape: Shape, group: string): Shape {
  const [points, cells] = [shape.points, shape.cells].map((item) => ({ ...item, address: group + item.address }))
  return { points, cells }
}

function write(target: string, root: Group, grid: XdmfGrid): void {
  writeOutput(target, encodeHdf5(target, { ...root, attributes: { ...root.attributes, writtenBy: 'Diapir' } }))
  holding.delete(target)
  writeOutput(`${target.replace(/\.(h5|hdf5?)$/i, '')}.xdmf`, xdmfFile(grid))
}
