import { componentsOn, evaluateOnCells } from '../fem/evaluate'
import { countingUp, type Grid } from '../fem/grid'
import { NodalField } from '../fem/nodal-field'
import { CellPoints, NodePoints } from '../fem/point-batches'
import { gaussRule } from '../fem/quadrature'
import { toFn, type Fn, type FnLike } from '../function/fn'
import { rearranged, withThreeComponents } from '../linalg/vectors'
import { CartesianMesh } from '../mesh/cartesian-mesh'
import { checkInstance, isPlainObject, wrongValue } from '../support/checks'
import { Swarm } from '../swarm/swarm'
import { writeOutput } from './output'
import { dataArray, element, vtkFile, type Xml } from './vtk-xml'

/** By the number of nodes: VTK's cell type, and our local nodes in its order (corners, edges, faces, centre). */
const CELLS: Record<number, { type: number; order: readonly number[] }> = {
  4: { type: 9, order: [0, 1, 3, 2] },
  8: { type: 12, order: [0, 1, 3, 2, 4, 5, 7, 6] },
  9: { type: 28, order: [0, 2, 8, 6, 1, 5, 7, 3, 4] },
  27: {
    type: 29,
    order: [0, 2, 8, 6, 18, 20, 26, 24, 1, 5, 7, 3, 19, 23, 25, 21, 9, 11, 17, 15, 12, 14, 10, 16, 4, 22, 13],
  },
}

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
  if (!(where instanceof Swarm))
    checkInstance('The second argument of writeVtu', where, CartesianMesh, 'a CartesianMesh or a Swarm')
  if (!isPlainObject(fields)) throw wrongValue('The fields of writeVtu', 'an object, such as { temperature }', fields)
  const functions = Object.entries(fields).map(([name, value]): [string, Fn] => [
    name,
    toFn(value, `The field '${name}'`),
  ])
  if (!(where instanceof Swarm)) return writeOutput(path, meshVtu(where.grid, functions))
  const { grid } = where.mesh
  const columns = functions.map(([name, fn]) => ({
    name,
    components: componentsOn(fn, grid),
    values: fn.evaluateAt(where),
  }))
  writeOutput(path, particleVtu(where.coords, grid.dim, columns))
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
    const values = cellwise ? cellMeans(fn, grid, components) : fn.compiled(grid.dim).run(new NodePoints(grid))
    const target = cellwise ? cellData : pointData
    target.push(inVtkOrder({ name, components, values }, grid.dim))
  }
  const { type, order } = CELLS[grid.basis.size]
  const connectivity = new Int32Array(grid.cellCount * order.length)
  for (let cell = 0, at = 0; cell < grid.cellCount; cell++) {
    for (const local of order) connectivity[at++] = grid.firstNode(cell) + grid.nodeOffsets[local]
  }
  return unstructuredGrid(
    withThreeComponents(grid.coords, grid.dim),
    { type, size: order.length, connectivity },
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

function cellMeans(fn: Fn, grid: Grid, size: number): Float64Array {
  const rule = gaussRule(grid.dim, grid.order + 1)
  const values = evaluateOnCells(fn, grid, rule)
  const volumes = new CellPoints(grid, rule).measures()
  const means = new Float64Array(grid.cellCount * size)
  for (let cell = 0; cell < grid.cellCount; cell++) {
    const first = cell * rule.count
    for (let i = 0; i < size; i++) {
      // Summing differences from the first value keeps the mean of a constant exact.
      let sum = 0
      let volume = 0
      for (let point = first; point < first + rule.count; point++) {
        sum += volumes[point] * (values[point * size + i] - values[first * size + i])
        volume += volumes[point]
      }
      means[cell * size + i] = values[first * size + i] + sum / volume
    }
  }
  return means
}
