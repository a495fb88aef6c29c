// Shape functions on the reference cell [-1, 1]^dim. Each is 1 at its own node and 0 at the others.
import { samples, tensorRule, type LineRule, type Rule } from './quadrature'

export interface Basis {
  readonly size: number
  readonly nodes: Rule
  /** For point number `point` of `points`, writes values[point][function] and slopes[point][function][axis]. */
  evaluate(points: Float64Array, point: number, values: Float64Array, slopes: Float64Array): void
}

/** Products of the Lagrange polynomials through the given nodes of each direction. */
export function lagrangeBasis(lines: readonly (readonly number[])[]): Basis {
  const dim = lines.length
  const nodes = tensorRule(lines.map((line): LineRule => samples(line)))
  const size = nodes.count
  // A third direction of one constant function lets 2D share the loop of 3D.
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const line = lines[axis] ?? [0]
    return { line, values: new Float64Array(line.length).fill(1), slopes: new Float64Array(line.length) }
  })
  const axes = [x, y, z]

  function evaluate(points: Float64Array, point: number, values: Float64Array, slopes: Float64Array): void {
    for (let axis = 0; axis < dim; axis++) {
      lagrangeLine(axes[axis].line, points[point * dim + axis], axes[axis].values, axes[axis].slopes)
    }
    let at = point * size
    for (let k = 0; k < z.line.length; k++) {
      for (let j = 0; j < y.line.length; j++) {
        for (let i = 0; i < x.line.length; i++, at++) {
          values[at] = x.values[i] * y.values[j] * z.values[k]
          slopes[at * dim] = x.slopes[i] * y.values[j] * z.values[k]
          slopes[at * dim + 1] = x.values[i] * y.slopes[j] * z.values[k]
          if (dim === 3) slopes[at * dim + 2] = x.values[i] * y.values[j] * z.slopes[k]
        }
      }
    }
  }
  return { size, nodes, evaluate }
}

/** L_i(t) = product over j != i of (t - t_j) / (t_i - t_j) */
function lagrangeLine(nodes: readonly number[], t: number, values: Float64Array, slopes: Float64Array): void {
  for (let i = 0; i < nodes.length; i++) {
    let value = 1
    let slope = 0
    for (let j = 0; j < nodes.length; j++) {
      if (j === i) continue
      slope = (slope * (t - nodes[j]) + value) / (nodes[i] - nodes[j])
      value *= (t - nodes[j]) / (nodes[i] - nodes[j])
    }
    values[i] = value
    slopes[i] = slope
  }
}

/** The nodes of a simplex inside the cell, and each one's function as its constant term and its slopes. */
const SIMPLEX = {
  2: [
    { node: [-0.5, -0.5], terms: [0.25, -1, -0.5] },
    { node: [0.5, -0.5], terms: [0.25, 1, -0.5] },
    { node: [0, 0.5], terms: [0.5, 0, 1] },
  ],
  3: [
    { node: [-0.5, -0.5, -0.5], terms: [0.125, -1, -0.5, -0.25] },
    { node: [0.5, -0.5, -0.5], terms: [0.125, 1, -0.5, -0.25] },
    { node: [0, 0.5, -0.5], terms: [0.25, 0, 1, -0.5] },
    { node: [0, 0, 0.5], terms: [0.5, 0, 0, 1] },
  ],
}

/** Linear in the reference coordinates. */
export function linearBasis(dim: 2 | 3): Basis {
  const size = dim + 1
  const points = Float64Array.from(SIMPLEX[dim].flatMap(({ node }) => node))
  return {
    size,
    nodes: { count: size, points, weights: new Float64Array(size).fill(1) },
    evaluate(local, point, values, slopes) {
      for (let index = 0, at = point * size; index < size; index++, at++) {
        const { terms } = SIMPLEX[dim][index]
        values[at] = terms[0]
        for (let axis = 0; axis < dim; axis++) {
          values[at] += terms[axis + 1] * local[point * dim + axis]
          slopes[at * dim + axis] = terms[axis + 1]
        }
      }
    },
  }
}

export interface Table {
  /** [point][function] */
  readonly values: Float64Array
  /** [point][function][axis], in reference coordinates. */
  readonly slopes: Float64Array
}

export function tabulate(basis: Basis, rule: Rule, table?: Table): Table {
  table ??= {
    values: new Float64Array(rule.count * basis.size),
    slopes: new Float64Array(rule.points.length * basis.size),
  }
  for (let point = 0; point < rule.count; point++) basis.evaluate(rule.points, point, table.values, table.slopes)
  return table
}
