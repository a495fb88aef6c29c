import { cellMeans, componentsOn } from '../fem/evaluate'
import type { Grid } from '../fem/grid'
import { NodalField } from '../fem/nodal-field'
import { NodePoints } from '../fem/point-batches'
import { toFn, type Fn, type FnLike } from '../function/fn'
import { countingUp } from '../linalg/numbering'
import { rearranged, withThreeComponents } from '../linalg/vectors'
import { CartesianMesh } from '../mesh/cartesian-mesh'
import { checkInstance, isPlainObject, wrongValue } from '../support/checks'
import { Swarm } from '../swarm/swarm'
import { writeOutput } from './output'
import { connectivityOf, VTK_CELLS } from './vtk-cells'
import { dataArray, vtkFile } from './vtk-xml'
import { element, type Xml } from './xml'

/** By dimension and size: our components in VTK's order, which is 3D and has xx, yy, zz, xy, yz, xz. */
const COMPONENTS: Record<number, Record<number, readonly number[] | undefined>> = {
  2: { 2: [0, 1, -1], 3: [0, 1, -1, 2, -1, -1], 4: [0, 1, -1, 2, 3, -1, -1, -1, -1] },
  3: { 6: [0, 1, 2, 3, 5, 4] },
}

const VERTEX = 1

/**
 * Writes a mesh or a swarm, with the present values of the fields, as a VTK unstructured grid for ParaView.
 * On a mesh, a field that reads a variable of the submesh is written as each cell's mean, and any other at the nodes.
 * A relative path lands in the run's output folder.
 */
export function writeVtu(path: string, where: CartesianMesh | Swarm, fields: Record<string, FnLike>): void {
  writeOutput(path, vtuMaker('writeVtu', where, fields)())
}

/** @internal Checks the arguments now, and returns what makes the file from the values of any later moment. */
export function vtuMaker(owner: string, where: CartesianMesh | Swarm, fields: Record<string, FnLike>): () => Buffer {
  const { grid } = checkInstance(
    `The second argument of ${owner}`,
    where instanceof Swarm ? where.mesh : where,
    CartesianMesh,
    'a CartesianMesh or a Swarm',
  )
  if (!isPlainObject(fields)) throw wrongValue(`The fields of ${owner}`, 'an object, such as { temperature }', fields)
  const functions = Object.entries(fields).map(([name, value]): [string, Fn] => {
    if (name.trim() === '') throw wrongValue("A field's name", 'some text', name)
    const fn = toFn(value, `The field '${name}'`)
    componentsOn(fn, grid)
    return [name, fn]
  })
  if (!(where instanceof Swarm)) return () => meshVtu(grid, functions)
  const columnOf = ([name, fn]: [string, Fn]): Column => ({
    name,
    components: componentsOn(fn, grid),
    values: fn.evaluateAt(where),
  })
  return () => particleVtu(where.coords, grid.dim, functions.map(columnOf))
}

/** @internal */
export interface Column {
  name: string
  components: number
  values: Float64Array
}

/** @internal */
export function meshVtu(grid: Grid, fields: readonly [name: string, fn: Fn][]): Buffer {
  const pointData: Xml[] = []
  const cellData: Xml[] = []
  for (const [name, fn] of fields) {
    const components = componentsOn(fn, grid)
    const cellwise = [...fn.node.fields()].some((field) => field instanceof NodalField && !field.space.continuous)
    const values = cellwise ? cellMeans(fn, grid) : fn.compiled(grid.dim).run(new NodePoints(grid))
    const target = cellwise ? cellData : pointData
    target.push(inVtkOrder({ name, components, values }, grid.dim))
  }
  const { type, order } = VTK_CELLS[grid.basis.size]
  return unstructuredGrid(
    withThreeComponents(grid.coords, grid.dim),
    { type, size: order.length, connectivity: connectivityOf(grid, order) },
    pointData,
    cellData,
  )
}

/** @internal */
export function particleVtu(coords: Float64Array, dim: number, columns: readonly Column[]): Buffer {
  const cells = { type: VERTEX, size: 1, connectivity: countingUp(coords.length / dim) }
  return unstructuredGrid(
    withThreeComponents(coords, dim),
    cells,
    columns.map((column) => inVtkOrder(column, dim)),
    [],
  )
}

function inVtkOrder({ name, components, values }: Column, dim: number): Xml {
  const order = COMPONENTS[dim][components] ?? [...countingUp(components)]
  return dataArray(name, rearranged(values, components, order), order.length)
}

function unstructuredGrid(
  points: Float64Array,
  { type, size, connectivity }: { type: number; size: number; connectivity: Int32Array },
  pointData: Xml[],
  cellData: Xml[],
): Buffer {
  const cellCount = connectivity.length / size
  const piece = element(
    'Piece',
    { NumberOfPoints: points.length / 3, NumberOfCells: cellCount },
    element('PointData', {}, ...pointData),
    element('CellData', {}, ...cellData),
    element('Points', {}, dataArray('Points', points, 3)),
    element(
      'Cells',
      {},
      dataArray('connectivity', connectivity),
      dataArray(
        'offsets',
        countingUp(cellCount).map((cell) => (cell + 1) * size),
      ),
      dataArray('types', new Uint8Array(cellCount).fill(type)),
    ),
  )
  return vtkFile('UnstructuredGrid', piece)
}
