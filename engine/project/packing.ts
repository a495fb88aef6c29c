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

/** The arrays are views of one buffer, so that references cannot multiply its size. Throws on one that does not fit. */
export function unpack(json: string, block: Uint8Array): unknown {
  const { buffer } = new Uint8Array(block)
  return JSON.parse(json, (_key, value: unknown) => {
    if (typeof value !== 'object' || value === null) return value
    if ('$number' in value) return Number(value.$number)
    if (!('$array' in value)) return value
    const { $array: type, offset, length } = value as Reference
    if (!Object.hasOwn(ARRAYS, type)) throw new Error(`unknown array type ${String(type)}`)
    return new ARRAYS[type](buffer, offset, length)
  })
}
