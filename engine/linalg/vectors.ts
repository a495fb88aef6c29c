export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}

export function norm(a: Float64Array): number {
  return Math.sqrt(dot(a, a))
}

export function distance(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2
  return Math.sqrt(sum)
}

/** target += factor source */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i]
}

export function scale(target: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] *= factor
}

/** target = a / b, entry by entry. */
export function divide(target: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] = a[i] / b[i]
}

export function equal(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false
  return true
}

/** The least and the greatest finite entry; [Infinity, -Infinity] where there is none. */
export function finiteRange(values: Float64Array): [low: number, high: number] {
  let low = Infinity
  let high = -Infinity
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue
    if (values[i] < low) low = values[i]
    if (values[i] > high) high = values[i]
  }
  return [low, high]
}

export function joined(parts: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(parts.reduce((length, part) => length + part.length, 0))
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0)
  return all
}

/** Rebuilds each item of `size` values from the given ones of its components, with zero for -1. */
export function rearranged(values: Float64Array, size: number, components: readonly number[]): Float64Array {
  const result = new Float64Array((values.length / size) * components.length)
  for (let from = 0, to = 0; from < values.length; from += size) {
    for (let i = 0; i < components.length; i++) result[to++] = components[i] < 0 ? 0 : values[from + components[i]]
  }
  return result
}

/** Points or vectors as graphics want them: in 2D, with a z of zero. */
export function withThreeComponents(values: Float64Array, dim: number): Float64Array {
  return rearranged(values, dim, [0, 1, dim === 3 ? 2 : -1])
}
