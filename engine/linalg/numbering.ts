// Items in a block are numbered x fastest.

/** The indices of item `number` in a block of the given extents. */
export function indicesOf(number: number, extents: readonly number[]): number[] {
  return extents.map((_, axis) => indexAlong(number, extents, axis))
}

export function indexAlong(number: number, extents: readonly number[], axis: number): number {
  return Math.floor(number / strideOf(extents, axis)) % extents[axis]
}

/** How much the number grows with the index along `axis`. With axis = dim, the number of items. */
export function strideOf(extents: readonly number[], axis: number): number {
  let stride = 1
  for (let before = 0; before < axis; before++) stride *= extents[before]
  return stride
}

/** The numbers of the items whose index along `axis` is `index`, rising. */
export function slab(extents: readonly number[], axis: number, index: number): Int32Array {
  const stride = strideOf(extents, axis)
  const items = new Int32Array(strideOf(extents, extents.length) / extents[axis])
  for (let at = 0, first = stride * index; at < items.length; first += stride * extents[axis]) {
    for (let i = 0; i < stride; i++) items[at++] = first + i
  }
  return items
}

export function countingUp(count: number): Int32Array {
  const numbers = new Int32Array(count)
  for (let i = 0; i < count; i++) numbers[i] = i
  return numbers
}
