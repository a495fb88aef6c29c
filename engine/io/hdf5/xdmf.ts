// XDMF, which tells ParaView what the arrays of HDF5 files mean.
import { element, xmlFile, type Xml } from '../xml'
import type { Dataset } from './tree'

/** A dataset, and where it is: `file.h5:/name`. */
export interface DataItem {
  address: string
  shape: readonly number[]
  type: 'Int' | 'Float'
}

export interface XdmfGrid {
  points: DataItem
  /** The nodes of each cell, in VTK's order. */
  cells: DataItem
  field?: { name: string; centre: 'Node' | 'Cell'; values: DataItem }
  time?: number
}

/** By the number of nodes. */
const TOPOLOGIES: Record<number, string> = {
  1: 'Polyvertex',
  4: 'Quadrilateral',
  8: 'Hexahedron',
  9: 'Quadrilateral_9',
  27: 'Hexahedron_27',
}

export function dataItem(address: string, { shape, values }: Dataset): DataItem {
  return { address, shape, type: values instanceof Int32Array ? 'Int' : 'Float' }
}

export function xdmfFile({ points, cells, field, time }: XdmfGrid): Buffer {
  const [, dim] = points.shape
  const [NumberOfElements, NodesPerElement] = cells.shape
  const parts = [
    element('Topology', { TopologyType: TOPOLOGIES[NodesPerElement], NumberOfElements, NodesPerElement }, item(cells)),
    element('Geometry', { GeometryType: dim === 2 ? 'XY' : 'XYZ' }, item(points)),
  ]
  if (time !== undefined) parts.unshift(element('Time', { Value: time }))
  if (field) {
    const [count, components] = field.values.shape
    // XDMF's own tensors have another order of components, so ours are matrices of one row.
    const AttributeType = components === 1 ? 'Scalar' : components === dim ? 'Vector' : 'Matrix'
    const values = AttributeType === 'Matrix' ? { ...field.values, shape: [count, 1, components] } : field.values
    parts.push(element('Attribute', { Name: field.name, AttributeType, Center: field.centre }, item(values)))
  }
  const grid = element('Grid', { Name: 'grid', GridType: 'Uniform' }, ...parts)
  return xmlFile(element('Xdmf', { Version: '3.0' }, element('Domain', {}, grid)))
}

function item({ address, shape, type }: DataItem): Xml {
  const attributes = { Format: 'HDF', DataType: type, Precision: type === 'Int' ? 4 : 8, Dimensions: shape.join(' ') }
  return element('DataItem', attributes, address)
}
