// Plain data with typed arrays in it, as JSON beside one block of bytes.
const ARRAYS = { float64: Float64Array, float32: Float32Array, int32: Int32Array }
const ALIGNMENT = 8

type ArrayType = keyof typeof ARRAYS

interface Reference {
  $array: ArrayType
  offset: number
  length: number
}

export function pack(data: unknown): { json: string; block: Buffer } {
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
  const block = Buffer.alloc(size)
  for (const [{ buffer, byteOffset, byteLength }, { offset }] of references) {
    block.set(new Uint8Array(buffer, byteOffset, byteLength), offset)
  }
  return { json, block }
}

/**
 * Each array gets a buffer of its own, since passing a view between processes copies all that it is a view of.
 * Throws where the references do not fit the block, or overlap so as to multiply its size.
 */
export function unpack(json: string, block: Uint8Array): unknown {
  const arrays = new Map<string, ArrayBufferView>()
  let room = block.length
  return JSON.parse(json, (_key, value: unknown) => {
    if (typeof value !== 'object' || value === null) return value
    if ('$number' in value) return Number(value.$number)
    if (!('$array' in value)) return value
    const { $array: type, offset, length } = value as Reference
    if (!Object.hasOwn(ARRAYS, type)) throw new Error(`unknown array type ${String(type)}`)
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
