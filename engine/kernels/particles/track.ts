// Finds a moving point in the grid: around periodic directions, and up to the walls.
import { add, clear, get, index, multiplyAdd, put } from '../arrays'
import { invert } from '../cells/geometry'
import { interpolate, Terrain, VALUE } from './interpolate'

/** As in fem/inverse-mapping.ts. */
const SLACK: f64 = 1e-7
/** Beside the six walls: the walk gave up. */
export const ASTRAY: usize = 64

/** A point's place. Each array has room for four numbers. */
@unmanaged
export class Place {
  point: usize
  /** Its reference coordinates, which lie on the wall if the point is beyond it. */
  local: usize
  work: usize
  cell: usize
  /** The offset of the cell's first node in a nodal vector. */
  node: usize
  /** One bit for each wall that the point is beyond. */
  beyond: usize
}

export function enterCell(terrain: Terrain, place: Place, cell: usize): void {
  const row = cell / index(terrain.cellRes, 0)
  const layer: usize = terrain.dim === 2 ? 0 : row / index(terrain.cellRes, 1)
  const inRow: usize = 8 * terrain.dim * (cell - row * index(terrain.cellRes, 0))
  const inLayer = terrain.rowBytes * (row - layer * index(terrain.cellRes, 1))
  place.cell = cell
  place.node = terrain.order * (inRow + inLayer + terrain.layerBytes * layer)
}

function compute(terrain: Terrain, place: Place): void {
  let cell: usize = 0
  let node: usize = 0
  place.beyond = 0
  for (let axis = terrain.dim; axis-- > 0;) {
    const count = index(terrain.cellRes, axis)
    const cells = count as f64
    let position = (get(place.point, axis) - get(terrain.min, axis)) * get(terrain.cellsPerLength, axis)
    if (!(position >= 0 && position <= cells)) {
      if (index(terrain.periodic, axis)) {
        const turns = Math.floor(position / cells)
        add(place.point, axis, -turns * get(terrain.periods, axis * (terrain.dim + 1)))
        position -= turns * cells
      } else if (position < -SLACK / 2) place.beyond |= 1 << (2 * axis)
      else if (position > cells + SLACK / 2) place.beyond |= 2 << (2 * axis)
      position = position > 0 ? Math.min(position, cells) : 0
    }
    const along = min(position as i32 as usize, count - 1)
    put(place.local, axis, 2 * (position - (along as i32 as f64)) - 1)
    cell = cell * count + along
    node += along * (axis === 2 ? terrain.layerBytes : axis === 1 ? terrain.rowBytes : 8 * terrain.dim)
  }
  place.cell = cell
  place.node = terrain.order * node
}

/** As `compute`, two directions at a time; false where the point is not inside. */
function computeInside(terrain: Terrain, place: Place): bool {
  let along = i32x4.splat(0)
  let z: usize = 0
  for (let pair: usize = terrain.dim - 1; pair-- > 0;) {
    const at: usize = 8 * pair
    const cells = f64x2.convert_low_i32x4_s(v128.load64_zero(terrain.cellRes + 4 * pair))
    const offset = f64x2.sub(v128.load(place.point + at), v128.load(terrain.min + at))
    const position = f64x2.mul(offset, v128.load(terrain.cellsPerLength + at))
    if (!i64x2.all_true(v128.and(f64x2.ge(position, f64x2.splat(0)), f64x2.lt(position, cells)))) return false
    const whole = f64x2.floor(position)
    v128.store(place.local + at, multiplyAdd(f64x2.splat(2), f64x2.sub(position, whole), f64x2.splat(-1)))
    // Adding 2^52 leaves a whole number in the lowest bits.
    along = f64x2.add(whole, f64x2.splat(4503599627370496))
    if (pair) z = i32x4.extract_lane(along, 2)
  }
  const x: usize = i32x4.extract_lane(along, 0)
  const y: usize = i32x4.extract_lane(along, 2)
  place.cell = x + index(terrain.cellRes, 0) * (y + index(terrain.cellRes, 1) * z)
  place.node = terrain.order * (x * 8 * terrain.dim + y * terrain.rowBytes + z * terrain.layerBytes)
  place.beyond = 0
  return true
}

/** Newton's method on x(xi) = point, within the cell. Leaves in `overshoot` how far beyond the cell the point lies. */
function holds(terrain: Terrain, place: Place, overshoot: usize): bool {
  const dim = terrain.dim
  const node = terrain.coords + place.node
  const misfit = overshoot + 32
  const transposed = misfit + 32
  const inverse = transposed + 96
  clear(place.local, 32)
  for (let iteration = 0; iteration < 20; iteration++) {
    interpolate(terrain, node, place.local, VALUE, true, misfit)
    for (let axis: usize = 0; axis < dim; axis++) {
      put(misfit, axis, get(place.point, axis) - get(node, axis) - get(misfit, axis))
      interpolate(terrain, node, place.local, axis, true, transposed + 8 * dim * axis)
    }
    invert(transposed, dim, inverse)
    let wanted: f64 = 0
    let moved: f64 = 0
    for (let i: usize = 0; i < dim; i++) {
      let step: f64 = 0
      for (let j: usize = 0; j < dim; j++) step += get(inverse, j * dim + i) * get(misfit, j)
      // The mapping is known to be regular only inside the cell.
      const local = get(place.local, i)
      const next = Math.max(-1, Math.min(local + step, 1))
      wanted = Math.max(wanted, Math.abs(step))
      moved = Math.max(moved, Math.abs(next - local))
      put(overshoot, i, local + step - next)
      put(place.local, i, next)
    }
    if (!(moved > 1e-10)) return wanted <= SLACK
  }
  return false
}

/** Steps to the neighbour in whose direction the point lies, until a cell holds it or a wall is in the way. */
function walk(terrain: Terrain, place: Place, start: usize): void {
  const dim = terrain.dim
  const longest = max(max(index(terrain.cellRes, 0), index(terrain.cellRes, 1)), index(terrain.cellRes, 2))
  for (let steps: usize = 0, next = start; ; steps++) {
    enterCell(terrain, place, next)
    place.beyond = 0
    if (holds(terrain, place, place.work)) return
    let moved = false
    for (let axis: usize = 0, stride: usize = 1; axis < dim; stride *= index(terrain.cellRes, axis++)) {
      const overshoot = get(place.work, axis)
      if (!(Math.abs(overshoot) > SLACK)) continue
      const count = index(terrain.cellRes, axis)
      const along = (place.cell / stride) % count
      const up = overshoot > 0
      if (along === (up ? count - 1 : 0)) {
        if (!index(terrain.periodic, axis)) {
          place.beyond |= (up ? 2 : 1) << (2 * axis)
          continue
        }
        for (let i: usize = 0; i < dim; i++)
          add(place.point, i, (up ? -1.0 : 1.0) * get(terrain.periods, axis * dim + i))
      }
      next += (((along + (up ? 1 : count - 1)) % count) - along) * stride
      moved = true
    }
    if (moved && steps <= 4 * longest) continue
    place.beyond |= ASTRAY
    return
  }
}

/** Shifts the point by whole periods into the grid, and finds the cell that holds it, or the one by which it left. */
export function find(terrain: Terrain, place: Place, start: usize): void {
  if (terrain.coords) walk(terrain, place, start)
  else if (!computeInside(terrain, place)) compute(terrain, place)
}
