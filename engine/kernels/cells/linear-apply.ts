// out += K u as in elliptic-apply.ts, for the commonest case: linear cells on a regular grid, with two Gauss points a
// direction. There the slope along a direction is a mix of the differences along the cell's edges in that direction,
// and is the same at both Gauss points on the line. That saves more than half the arithmetic.
import { add, index, multiplyAdd, pairAt } from '../arrays'
import { EllipticOperator } from './elliptic-matrix'

/** How far across its cell the first Gauss point lies. */
const NEAR: f64 = 0.21132486540518713

/** The value at the Gauss point beside `own`. The pair of mixes is its own transpose. */
function mix(own: v128, other: v128): v128 {
  return multiplyAdd(f64x2.splat(NEAR), f64x2.sub(other, own), own)
}

function firsts(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 0, 2)
}

function seconds(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 1, 3)
}

function mixLanes(pair: v128): v128 {
  return mix(pair, f64x2.shuffle(pair, pair, 1, 0))
}

/** One over the cell's width. */
function perLength(operator: EllipticOperator, axis: usize): v128 {
  return f64x2.mul(
    f64x2.splat(0.5),
    v128.load64_splat(operator.geometry.inverses + 8 * axis * (operator.lattice.dim + 1)),
  )
}

function addPair(target: usize, pair: v128): void {
  v128.store(target, f64x2.add(v128.load(target), pair))
}

/** The lanes are a cell's two edges in one direction. */
export function applySquareScalar(
  first: usize,
  end: usize,
  _: usize,
  cells: usize,
  operator: EllipticOperator,
  input: usize,
  out: usize,
): void {
  const row: usize = 8 * operator.lattice.nodesX
  const starts = operator.lattice.firsts
  const weights = operator.weights
  const perX = f64x2.mul(perLength(operator, 0), perLength(operator, 0))
  const perY = f64x2.mul(perLength(operator, 1), perLength(operator, 1))
  for (let at = first; at < end; at++) {
    const corner: usize = 8 * index(starts, index(cells, at))
    const bottom = v128.load(input + corner)
    const top = v128.load(input + corner + row)
    const lower = v128.load(weights + 32 * index(cells, at))
    const upper = v128.load(weights + 32 * index(cells, at), 16)
    const slopesX = mixLanes(f64x2.sub(seconds(bottom, top), firsts(bottom, top)))
    const x = mixLanes(f64x2.mul(slopesX, f64x2.mul(perX, f64x2.add(firsts(lower, upper), seconds(lower, upper)))))
    const y = mixLanes(f64x2.mul(mixLanes(f64x2.sub(top, bottom)), f64x2.mul(perY, f64x2.add(lower, upper))))
    const below = f64x2.sub(firsts(f64x2.neg(x), x), y)
    const above = f64x2.add(seconds(f64x2.neg(x), x), y)
    // The next cell overlaps these by half, which a wide store would make it wait for.
    add(out + corner, 0, f64x2.extract_lane(below, 0))
    add(out + corner, 1, f64x2.extract_lane(below, 1))
    add(out + corner + row, 0, f64x2.extract_lane(above, 0))
    add(out + corner + row, 1, f64x2.extract_lane(above, 1))
  }
}

/** At one point, from the velocity's slopes along x and y: the stress on a plane across x, or across y. */
function tractionX(weight: usize, alongX: v128, alongY: v128): v128 {
  return f64x2.mul(v128.load64_splat(weight), f64x2.add(alongX, firsts(alongX, alongY)))
}

function tractionY(weight: usize, alongX: v128, alongY: v128): v128 {
  return f64x2.mul(v128.load64_splat(weight), f64x2.add(alongY, seconds(alongX, alongY)))
}

/** The lanes are the velocity's two components. */
export function applySquareVector(
  first: usize,
  end: usize,
  _: usize,
  cells: usize,
  operator: EllipticOperator,
  input: usize,
  out: usize,
): void {
  const row: usize = 16 * operator.lattice.nodesX
  const starts = operator.lattice.firsts
  const perX = perLength(operator, 0)
  const perY = perLength(operator, 1)
  for (let at = first; at < end; at++) {
    const corner: usize = 8 * index(starts, index(cells, at))
    const node = input + corner
    const w = operator.weights + 32 * index(cells, at)
    let bottom = f64x2.mul(perX, f64x2.sub(v128.load(node, 16), v128.load(node)))
    let top = f64x2.mul(perX, f64x2.sub(v128.load(node + row, 16), v128.load(node + row)))
    let left = f64x2.mul(perY, f64x2.sub(v128.load(node + row), v128.load(node)))
    let right = f64x2.mul(perY, f64x2.sub(v128.load(node + row, 16), v128.load(node, 16)))
    const x0 = mix(bottom, top)
    const x1 = mix(top, bottom)
    const y0 = mix(left, right)
    const y1 = mix(right, left)
    bottom = f64x2.mul(perX, f64x2.add(tractionX(w, x0, y0), tractionX(w + 8, x0, y1)))
    top = f64x2.mul(perX, f64x2.add(tractionX(w + 16, x1, y0), tractionX(w + 24, x1, y1)))
    left = f64x2.mul(perY, f64x2.add(tractionY(w, x0, y0), tractionY(w + 16, x1, y0)))
    right = f64x2.mul(perY, f64x2.add(tractionY(w + 8, x0, y1), tractionY(w + 24, x1, y1)))
    addPair(out + corner, f64x2.neg(f64x2.add(mix(bottom, top), mix(left, right))))
    addPair(out + corner + 16, f64x2.sub(mix(bottom, top), mix(right, left)))
    addPair(out + corner + row, f64x2.sub(mix(left, right), mix(top, bottom)))
    addPair(out + corner + row + 16, f64x2.add(mix(top, bottom), mix(right, left)))
  }
}

// In 3D the lanes are two cells. The scratch holds the eight weights, and then [component][direction][four edges].
const EDGES: usize = 64
const COMPONENT: usize = 3 * EDGES

function putMixed(edges: usize, factor: v128, a: v128, b: v128, c: v128, d: v128): void {
  const nearLow = f64x2.mul(factor, mix(a, b))
  const nearHigh = f64x2.mul(factor, mix(b, a))
  const farLow = f64x2.mul(factor, mix(c, d))
  const farHigh = f64x2.mul(factor, mix(d, c))
  v128.store(edges, mix(nearLow, farLow))
  v128.store(edges, mix(nearHigh, farHigh), 16)
  v128.store(edges, mix(farLow, nearLow), 32)
  v128.store(edges, mix(farHigh, nearHigh), 48)
}

function mixAgain(edges: usize, factor: v128): void {
  putMixed(edges, factor, v128.load(edges), v128.load(edges, 16), v128.load(edges, 32), v128.load(edges, 48))
}

/** Slope times the weights of its two points. Those lie `along` bytes apart, and the other directions' `b` and `c`. */
function conduct(edges: usize, weights: usize, along: usize, b: usize, c: usize, factor: f64): void {
  for (const end = edges + EDGES; edges < end; edges += 32, weights += c) {
    const low = f64x2.add(v128.load(weights), v128.load(weights + along))
    const high = f64x2.add(v128.load(weights + b), v128.load(weights + b + along))
    v128.store(edges, f64x2.mul(f64x2.mul(low, f64x2.splat(factor)), v128.load(edges)))
    v128.store(edges, f64x2.mul(f64x2.mul(high, f64x2.splat(factor)), v128.load(edges, 16)), 16)
  }
}

/**
 * The shear stress of directions i and j, in one plane of four points, whose weights lie `i` and `j` bytes apart.
 * `one` is dv_i/dx_j, which changes along i; `other` is dv_j/dx_i. Each has its second value a step further on.
 */
function shear(one: usize, oneStep: usize, other: usize, otherStep: usize, weights: usize, i: usize, j: usize): void {
  const lowLow = f64x2.mul(v128.load(weights), f64x2.add(v128.load(one), v128.load(other)))
  const highLow = f64x2.mul(v128.load(weights + i), f64x2.add(v128.load(one + oneStep), v128.load(other)))
  const lowHigh = f64x2.mul(v128.load(weights + j), f64x2.add(v128.load(one), v128.load(other + otherStep)))
  const highHigh = f64x2.mul(
    v128.load(weights + i + j),
    f64x2.add(v128.load(one + oneStep), v128.load(other + otherStep)),
  )
  v128.store(one, f64x2.add(lowLow, lowHigh))
  v128.store(one + oneStep, f64x2.add(highLow, highHigh))
  v128.store(other, f64x2.add(lowLow, highLow))
  v128.store(other + otherStep, f64x2.add(lowHigh, highHigh))
}

function toFluxes(weights: usize, slopes: usize, vector: bool): void {
  const next: usize = vector ? COMPONENT + EDGES : EDGES
  conduct(slopes, weights, 16, 32, 64, vector ? 2 : 1)
  conduct(slopes + next, weights, 32, 16, 64, vector ? 2 : 1)
  conduct(slopes + 2 * next, weights, 64, 16, 32, vector ? 2 : 1)
  const y = slopes + COMPONENT
  const z = y + COMPONENT
  for (let plane: usize = 0; vector && plane < 2; plane++) {
    shear(slopes + EDGES + 32 * plane, 16, y + 32 * plane, 16, weights + 64 * plane, 16, 32)
    shear(slopes + 2 * EDGES + 32 * plane, 16, z + 16 * plane, 32, weights + 32 * plane, 16, 64)
    shear(y + 2 * EDGES + 16 * plane, 32, z + EDGES + 16 * plane, 32, weights + 16 * plane, 32, 64)
  }
}

function addLanes(one: usize, other: usize, pair: v128): void {
  add(one, 0, f64x2.extract_lane(pair, 0))
  add(other, 0, f64x2.extract_lane(pair, 1))
}

export function applyCubes(
  first: usize,
  end: usize,
  weights: usize,
  cells: usize,
  operator: EllipticOperator,
  input: usize,
  out: usize,
): void {
  const lattice = operator.lattice
  const x: usize = 8 * lattice.components
  const y = x * lattice.nodesX
  const z = y * lattice.nodesY
  const slopes = weights + 128
  // An odd cell out is paired with itself, at no weight.
  for (let at = first; at < end; at += 2) {
    const cell = index(cells, at)
    const partner = index(cells, min(at + 1, end - 1))
    const shares = f64x2(1, at + 1 < end ? 1 : 0)
    for (let point: usize = 0; point < 64; point += 8) {
      const weight = pairAt(operator.weights + 64 * cell + point, operator.weights + 64 * partner + point)
      v128.store(weights + 2 * point, f64x2.mul(shares, weight))
    }
    const one: usize = 8 * index(lattice.firsts, cell)
    const other: usize = 8 * index(lattice.firsts, partner)
    for (
      let p = input + one, q = input + other, edges = slopes;
      p < input + one + x;
      p += 8, q += 8, edges += COMPONENT
    ) {
      const u0 = pairAt(p, q)
      const u1 = pairAt(p + x, q + x)
      const u2 = pairAt(p + y, q + y)
      const u3 = pairAt(p + y + x, q + y + x)
      const u4 = pairAt(p + z, q + z)
      const u5 = pairAt(p + z + x, q + z + x)
      const u6 = pairAt(p + z + y, q + z + y)
      const u7 = pairAt(p + z + y + x, q + z + y + x)
      putMixed(
        edges,
        perLength(operator, 0),
        f64x2.sub(u1, u0),
        f64x2.sub(u3, u2),
        f64x2.sub(u5, u4),
        f64x2.sub(u7, u6),
      )
      putMixed(
        edges + EDGES,
        perLength(operator, 1),
        f64x2.sub(u2, u0),
        f64x2.sub(u3, u1),
        f64x2.sub(u6, u4),
        f64x2.sub(u7, u5),
      )
      putMixed(
        edges + 2 * EDGES,
        perLength(operator, 2),
        f64x2.sub(u4, u0),
        f64x2.sub(u5, u1),
        f64x2.sub(u6, u2),
        f64x2.sub(u7, u3),
      )
    }
    toFluxes(weights, slopes, lattice.components > 1)
    for (let p = out + one, q = out + other, edges = slopes; p < out + one + x; p += 8, q += 8, edges += COMPONENT) {
      for (let axis: usize = 0; axis < 3; axis++) mixAgain(edges + axis * EDGES, perLength(operator, axis))
      for (let k: usize = 0; k < 2; k++) {
        const upward = f64x2.splat(k ? 1 : -1)
        const alongX = edges + 32 * k
        const alongY = alongX + EDGES
        const alongZ = edges + 2 * EDGES
        const near = k * z
        const x0 = v128.load(alongX)
        const x1 = v128.load(alongX, 16)
        const y0 = v128.load(alongY)
        const y1 = v128.load(alongY, 16)
        addLanes(p + near, q + near, multiplyAdd(upward, v128.load(alongZ), f64x2.neg(f64x2.add(x0, y0))))
        addLanes(p + near + x, q + near + x, multiplyAdd(upward, v128.load(alongZ, 16), f64x2.sub(x0, y1)))
        addLanes(p + near + y, q + near + y, multiplyAdd(upward, v128.load(alongZ, 32), f64x2.sub(y0, x1)))
        addLanes(p + near + y + x, q + near + y + x, multiplyAdd(upward, v128.load(alongZ, 48), f64x2.add(x1, y1)))
      }
    }
  }
}
