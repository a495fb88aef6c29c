// Two neighbouring components of a nodal vector, or their slopes, at a point in a cell.
import { get, multiplyAdd } from '../arrays'

/** See fem/trajectories.ts. */
@unmanaged
export class Terrain {
  dim: usize
  order: usize
  /** Of a nodal vector with `dim` components: the bytes from one node to the next along y, and along z. */
  rowBytes: usize
  layerBytes: usize
  /** One entry a direction. */
  cellRes: usize
  periodic: usize
  min: usize
  cellsPerLength: usize
  /** [direction][axis] */
  periods: usize
  /** The nodes' positions, where the grid is deformed. */
  coords: usize
}

/** These work on differences, which keeps a uniform field exactly uniform. */
function linear(low: v128, high: v128, t: f64, slope: bool): v128 {
  const half = f64x2.mul(f64x2.splat(0.5), f64x2.sub(high, low))
  return slope ? half : multiplyAdd(half, f64x2.splat(1 + t), low)
}

function quadratic(low: v128, middle: v128, high: v128, t: f64, slope: bool): v128 {
  const bend = f64x2.add(f64x2.sub(high, middle), f64x2.sub(low, middle))
  const rise = multiplyAdd(bend, f64x2.splat(slope ? 2 * t : t), f64x2.sub(high, low))
  return slope ? f64x2.mul(rise, f64x2.splat(0.5)) : multiplyAdd(rise, f64x2.splat(0.5 * t), middle)
}

function alongX(terrain: Terrain, node: usize, base: v128, t: f64, slope: bool): v128 {
  const step: usize = 8 * terrain.dim
  const low = f64x2.sub(v128.load(node), base)
  const next = f64x2.sub(v128.load(node + step), base)
  if (terrain.order === 1) return linear(low, next, t, slope)
  return quadratic(low, next, f64x2.sub(v128.load(node + 2 * step), base), t, slope)
}

function alongY(terrain: Terrain, node: usize, base: v128, local: usize, slopeAxis: usize): v128 {
  const step = terrain.rowBytes
  const x = get(local, 0)
  const low = alongX(terrain, node, base, x, slopeAxis === 0)
  const next = alongX(terrain, node + step, base, x, slopeAxis === 0)
  if (terrain.order === 1) return linear(low, next, get(local, 1), slopeAxis === 1)
  return quadratic(
    low,
    next,
    alongX(terrain, node + 2 * step, base, x, slopeAxis === 0),
    get(local, 1),
    slopeAxis === 1,
  )
}

function pairIn(terrain: Terrain, node: usize, base: v128, local: usize, slopeAxis: usize): v128 {
  const low = alongY(terrain, node, base, local, slopeAxis)
  if (terrain.dim === 2) return low
  const step = terrain.layerBytes
  const next = alongY(terrain, node + step, base, local, slopeAxis)
  if (terrain.order === 1) return linear(low, next, get(local, 2), slopeAxis === 2)
  return quadratic(low, next, alongY(terrain, node + 2 * step, base, local, slopeAxis), get(local, 2), slopeAxis === 2)
}

export const VALUE: usize = 3

/**
 * Writes the `dim` components, or their slopes along a reference axis.
 * @param node the cell's first in the nodal vector
 * @param relative whether to give the difference from that node, which keeps its digits far from the origin
 */
export function interpolate(
  terrain: Terrain,
  node: usize,
  local: usize,
  slopeAxis: usize,
  relative: bool,
  out: usize,
): void {
  for (let pair: usize = 0; pair < 8 * (terrain.dim - 1); pair += 8) {
    const base = relative ? v128.load(node + pair) : f64x2.splat(0)
    v128.store(out + pair, pairIn(terrain, node + pair, base, local, slopeAxis))
  }
}
