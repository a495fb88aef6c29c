// Arrays are addresses in the shared memory. A record is a class whose fields JavaScript writes in the same order.

export function get(array: usize, i: usize): f64 {
  return load<f64>(array + 8 * i)
}

export function put(array: usize, i: usize, value: f64): void {
  store<f64>(array + 8 * i, value)
}

export function add(array: usize, i: usize, value: f64): void {
  const address = array + 8 * i
  store<f64>(address, load<f64>(address) + value)
}

export function index(array: usize, i: usize): usize {
  return load<u32>(array + 4 * i)
}

export function putIndex(array: usize, i: usize, value: usize): void {
  store<u32>(array + 4 * i, value)
}

/** What -1 reads as: beyond every index. */
export const NONE: usize = 0xffffffff

/** The dense kernels work on tiles of four by four. */
export function padded(count: usize): usize {
  return (count + 3) & ~3
}

/** a b + c, in one instruction where the runtime has it. */
export function multiplyAdd(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_madd(a, b, c) : f64x2.add(f64x2.mul(a, b), c)
}

/** Two numbers from anywhere, side by side. */
export function pairAt(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1)
}

export function sumOf(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1)
}

/** For short arrays, where `memory.fill` costs more than it saves. `bytes` is a multiple of 32. */
export function clear(array: usize, bytes: usize): void {
  for (const end = array + bytes; array < end; array += 32) {
    v128.store(array, f64x2.splat(0))
    v128.store(array, f64x2.splat(0), 16)
  }
}
