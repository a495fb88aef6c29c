import { componentsOn, evaluateOnCells } from '../fem/evaluate'
import { countingUp, type Grid } from '../fem/grid'
import { NodalField } from '../fem/nodal-field'
import { CellPoints, NodePoints } from '../fem/point-batches'
import { gaussRule } from '../fem/quadrature'
import { toFn, type Fn, type FnLike } from '../function/fn'
import { rearranged, withThreeComponents } from '../linalg/vectors'
import { gridOf, type CartesianMesh } from '../mesh/cartesian-mesh'
import { isPlainObject, wrongValue } from '../support/checks'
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

/**
 * Writes the mesh and the present values of the fields as a VTK unstructured grid, for ParaView.
 * A field that reads a variable of the submesh is written as each cell's mean, and any other at the nodes.
 * A relative path lands in the run's output folder.
 */
export function writeVtu(path: string, mesh: CartesianMesh, fields: Record<string, FnLike>): void {
  const grid = gridOf(mesh, 'writeVtu')
  if (!isPlainObject(fields)) throw wrongValue('The fields of writeVtu', 'an object, such as { temperature }', fields)
  const pointData: Xml[] = []
  const cellData: Xml[] = []
  for (const [name, value] of Object.entries(fields)) {
    const fn = toFn(value, `The field '${name}'`)
    const size = componentsOn(fn, grid)
    const cellwise = [...fn.node.fields()].some((field) => field instanceof NodalField && !field.space.continuous)
    const values = cellwise ? cellMeans(fn, grid, size) : fn.compiled(grid.dim).run(new NodePoints(grid))
    const order = COMPONENTS[grid.dim][size] ?? [...countingUp(size)]
    const target = cellwise ? cellData : pointData
    target.push(dataArray(name, rearranged(values, size, order), order.length))
  }
  const piece = element(
    'Piece',
    { NumberOfPoints: grid.nodeCount, NumberOfCells: grid.cellCount },
    element('PointData', {}, ...pointData),
    element('CellData', {}, ...cellData),
    element('Points', {}, dataArray('Points', withThreeComponents(grid.coords, grid.dim), 3)),
    cellsOf(grid),
  )
  writeOutput(path, vtkFile('UnstructuredGrid', piece))
}

function cellsOf(grid: Grid): Xml {
  const { type, order } = CELLS[grid.basis.size]
  const connectivity = new Int32Array(grid.cellCount * order.length)
  for (let cell = 0, at = 0; cell < grid.cellCount; cell++) {
    for (const local of order) connectivity[at++] = grid.firstNode(cell) + grid.nodeOffsets[local]
  }
  const offsets = countingUp(grid.cellCount).map((cell) => (cell + 1) * order.length)
  const types = new Uint8Array(grid.cellCount).fill(type)
  return element(
    'Cells',
    {},
    dataArray('connectivity', connectivity),
    dataArray('offsets', offsets),
    dataArray('types', types),
  )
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
