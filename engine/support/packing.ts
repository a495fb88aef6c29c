// Plain data with typed arrays in it, as JSON beside one block of bytes.
const ARRAYS = { float64: Float64Array, float32: Float32Array, int32: Int32Array, uint8: Uint8Array }
const ALIGNMENT = 8

type ArrayType = keyof typeof ARRAYS

interface Reference {
  $array: ArrayType
  offset: number
  length: number
}

/** Bytes, which need not be in memory. */
export interface Block {
  readonly length: number
  subarray(start: number, end: number): Uint8Array
}

export function pack(data: unknown): { json: string; block: Uint8Array } {
  const { json, pieces } = packInPieces(data)
  const block = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0))
  let offset = 0
  for (const piece of pieces) {
    block.set(piece, offset)
    offset += piece.length
  }
  return { json, block }
}

/** With no copy: the pieces of the block are views of the data's own arrays, and padding. */
export function packInPieces(data: unknown): { json: string; pieces: Uint8Array[] } {
  const references = new Map<ArrayBufferView, Reference>()
  let size = 0
  const json = JSON.stringify(data, (_key, value: unknown) => {
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) }
    const type = (Object.keys(ARRAYS) as ArrayType[]).find((name) => value instanceof ARRAYS[name])
    if (!type) return value
    const array = value as Float64Array
    if (!references.has(array)) {
      references.set(array, { $array: type, offset: size, length: array.length })
      size += Math.ceil(array.byteLength / ALIGNMENT) * ALIGNMENT
    }
    return references.get(array)
  })
  const pieces = [...references.keys()].flatMap(({ buffer, byteOffset, byteLength }) => [
    new Uint8Array(buffer, byteOffset, byteLength),
    ...(byteLength % ALIGNMENT ? [new Uint8Array(ALIGNMENT - (byteLength % ALIGNMENT))] : []),
  ])
  return { json, pieces }
}

/**
 * Each array gets a buffer of its own, since passing a view between processes copies all that it is a view of.
 * Throws where the references do not fit the block, or overlap so as to multiply its size.
 */
export function unpack(json: string, block: Block): unknown {
  const arrays = new Map<string, ArrayBufferView>()
  let room = block.length
  return JSON.parse(json, (_key, value: unknown) => {
    if (typeof value !== 'object' || value === null) return value
    if ('$number' in value) return Number(value.$number)
    if (!('$array' in value)) return value
    const { $array: type, offset, length } = value as Reference
    if (!Object.hasOwn(ARRAYS, type)) throw new Error(`unknown array type ${JSON.stringify(type)}`)
    const key = `${type} ${offset} ${length}`
    if (arrays.has(key)) return arrays.get(key)
    const end = offset + length * ARRAYS[type].BYTES_PER_ELEMENT
    const fits =
      Number.isInteger(offset) && Number.isInteger(length) && offset >= 0 && end >= offset && end <= block.length
    if (!fits || (room -= end - offset) < 0) throw new Error('an array lies outside the block')
    arrays.set(key, new ARRAYS[type](new Uint8Array(block.subarray(offset, end)).buffer))
    return arrays.get(key)
  })
}
