// The functions that kernels call and Math lacks.

/** Below this the series is used, and above it the continued fraction. */
const CROSSOVER = 2

/** erf x = 2 exp(-x^2) / sqrt(pi) * sum of 2^n x^(2n+1) / (1 * 3 * ... * (2n+1)), whose terms never cancel. */
export function erf(x: number): number {
  if (Math.abs(x) >= CROSSOVER) return Math.sign(x) * (1 - erfc(Math.abs(x)))
  let sum = x
  for (let term = x, odd = 3; Math.abs(term) > 1e-17 * Math.abs(sum); odd += 2) {
    term *= (2 * x * x) / odd
    sum += term
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum
}

/** erfc x = exp(-x^2) / sqrt(pi) / (x + (1/2) / (x + (2/2) / (x + (3/2) / ...))) */
export function erfc(x: number): number {
  if (!(x >= CROSSOVER)) return 1 - erf(x)
  let denominator = x
  for (let n = 10 + Math.ceil(220 / (x * x)); n > 0; n--) denominator = x + n / 2 / denominator
  return Math.exp(-x * x) / Math.sqrt(Math.PI) / denominator
}

/** 1 inside or on the edge of the polygon x0, y0, x1, y1, ..., by the even-odd rule; otherwise 0. */
export function insidePolygon(vertices: Float64Array, x: number, y: number): number {
  let inside = 0
  for (let b = 0, a = vertices.length - 2; b < vertices.length; a = b, b += 2) {
    const ax = vertices[a] - x
    const ay = vertices[a + 1] - y
    const bx = vertices[b] - x
    const by = vertices[b + 1] - y
    const cross = ax * by - ay * bx
    if (cross === 0 && ax * bx + ay * by <= 0) return 1
    if (ay > 0 !== by > 0 && cross > 0 === by > ay) inside ^= 1
  }
  return inside
}
