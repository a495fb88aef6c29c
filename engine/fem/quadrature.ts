// Points and weights on the reference cell [-1, 1]^dim, numbered x fastest.

export interface Rule {
  readonly count: number
  /** Point after point. */
  readonly points: Float64Array
  readonly weights: Float64Array
}

export interface LineRule {
  readonly points: readonly number[]
  readonly weights: readonly number[]
}

export const MAX_GAUSS_POINTS = 10

/** The roots of the Legendre polynomial P_n, by Newton's method, with weights 2 / ((1 - x^2) P_n'(x)^2). */
export function gaussLine(n: number): LineRule {
  const legendre = (x: number): { value: number; slope: number } => {
    let [previous, value] = [1, x]
    for (let k = 2; k <= n; k++) [previous, value] = [value, ((2 * k - 1) * x * value - (k - 1) * previous) / k]
    return { value, slope: (n * (x * value - previous)) / (x * x - 1) }
  }
  const roots = Array.from({ length: n }, (_, i) => {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (n + 0.5))
    for (let step = 0; step < 8; step++) x -= legendre(x).value / legendre(x).slope
    return x
  })
  const points = roots.map((x, i) => (x - roots[n - 1 - i]) / 2)
  return { points, weights: points.map((x) => 2 / ((1 - x * x) * legendre(x).slope ** 2)) }
}

export function tensorRule(lines: readonly LineRule[]): Rule {
  const dim = lines.length
  const count = lines.reduce((total, line) => total * line.points.length, 1)
  const rule = { count, points: new Float64Array(count * dim), weights: new Float64Array(count).fill(1) }
  for (let point = 0; point < count; point++) {
    let rest = point
    for (const [axis, { points, weights }] of lines.entries()) {
      rule.points[point * dim + axis] = points[rest % points.length]
      rule.weights[point] *= weights[rest % points.length]
      rest = Math.floor(rest / points.length)
    }
  }
  return rule
}

export function gaussRule(dim: number, n: number): Rule {
  return tensorRule(Array<LineRule>(dim).fill(gaussLine(n)))
}

/** Places to sample at, with no claim to integrate. */
export function samples(points: readonly number[]): LineRule {
  return { points, weights: points.map(() => 1) }
}

/** `count` evenly spaced points from -1 to 1. */
export function evenlySpaced(count: number): number[] {
  return Array.from({ length: count }, (_, i) => (2 * i) / (count - 1) - 1)
}
