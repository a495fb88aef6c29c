// The pieces of VTK's XML format: compressed binary arrays, inside elements.
import { deflateSync } from 'node:zlib'
import { element, xmlFile, type Xml } from './xml'

type Values = Float64Array | Int32Array | Uint8Array

const BLOCK_BYTES = 1 << 20

/** A header of block count, block size, last block's size and compressed sizes, then the blocks; each in base64. */
export function dataArray(name: string, values: Values, components = 1): Xml {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength)
  const blocks = Array.from({ length: Math.ceil(bytes.length / BLOCK_BYTES) }, (_, block) =>
    deflateSync(bytes.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES), { level: 1 }),
  )
  const last = bytes.length - (blocks.length - 1) * BLOCK_BYTES
  const header = BigUint64Array.from([blocks.length, BLOCK_BYTES, last, ...blocks.map(({ length }) => length)], BigInt)
  const type = values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8'
  return element(
    'DataArray',
    { type, Name: name, ...(components > 1 && { NumberOfComponents: components }), format: 'binary' },
    [Buffer.from(header.buffer).toString('base64'), Buffer.concat(blocks).toString('base64'), '\n'],
  )
}

export function vtkFile(type: string, content: Xml): Buffer {
  const attributes = {
    type,
    version: '1.0',
    byte_order: 'LittleEndian',
    header_type: 'UInt64',
    compressor: 'vtkZLibDataCompressor',
  }
  return xmlFile(element('VTKFile', attributes, element(type, {}, content)))
}
