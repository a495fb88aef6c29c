// The particle nearest to a point, by buckets of equal size in space. See swarm/nearest.ts.
import { get, index, put, putIndex } from '../arrays'

@unmanaged
class Buckets {
  dim: usize
  /** These three have three directions, also in 2D. */
  low: usize
  high: usize
  counts: usize
  /** The particles, and their positions, bucket after bucket. */
  starts: usize
  particles: usize
  sorted: usize
  /** [image][axis]: shifts by one period or none in each direction. The first is no shift. */
  images: usize
  imageCount: usize
}

@unmanaged
class Best {
  square: f64
  place: usize
}

/** bounds[piece] = the least and the greatest of each coordinate, three of each. */
export function boundPoints(
  first: usize,
  end: usize,
  _: usize,
  bounds: usize,
  piece: usize,
  coords: usize,
  dim: usize,
): void {
  const own = bounds + 48 * (first / piece)
  for (let pair: usize = 0; pair < 8 * (dim - 1); pair += 8) {
    let low = f64x2.splat(Infinity)
    let high = f64x2.splat(-Infinity)
    for (let at = first; at < end; at++) {
      low = f64x2.pmin(low, v128.load(coords + 8 * dim * at + pair))
      high = f64x2.pmax(high, v128.load(coords + 8 * dim * at + pair))
    }
    v128.store(own + pair, low)
    v128.store(own + pair, high, 24)
  }
}

function homeAlong(buckets: Buckets, axis: usize, position: f64, perSide: f64): i32 {
  return max(0, min(((position - get(buckets.low, axis)) * perSide) as i32, load<i32>(buckets.counts + 4 * axis) - 1))
}

export function findHomes(
  first: usize,
  end: usize,
  _: usize,
  buckets: Buckets,
  side: f64,
  coords: usize,
  homes: usize,
): void {
  const dim = buckets.dim
  const perSide = 1 / side
  for (let at = first; at < end; at++) {
    let home: usize = 0
    for (let axis = dim; axis-- > 0;) {
      home = home * index(buckets.counts, axis) + homeAlong(buckets, axis, get(coords, dim * at + axis), perSide)
    }
    putIndex(homes, at, home)
  }
}

/** A counting sort. `starts` begins as zeros. */
export function fillBuckets(buckets: Buckets, bucketCount: usize, coords: usize, homes: usize, count: usize): void {
  const starts = buckets.starts
  const dim = buckets.dim
  for (let at: usize = 0; at < count; at++) putIndex(starts, index(homes, at), index(starts, index(homes, at)) + 1)
  for (let bucket: usize = 1; bucket <= bucketCount; bucket++) {
    putIndex(starts, bucket, index(starts, bucket) + index(starts, bucket - 1))
  }
  for (let at = count; at-- > 0;) {
    const place = index(starts, index(homes, at)) - 1
    putIndex(starts, index(homes, at), place)
    putIndex(buckets.particles, place, at)
    v128.store(buckets.sorted + 8 * dim * place, v128.load(coords + 8 * dim * at))
    if (dim === 3) put(buckets.sorted, 3 * place + 2, get(coords, 3 * at + 2))
  }
}

function scan(buckets: Buckets, firstBucket: i32, lastBucket: i32, x: f64, y: f64, z: f64, best: Best): void {
  const dim = buckets.dim
  // Squares are not negative, so their bits sort as they do, and integers can be chosen without a branch.
  let least = reinterpret<u64>(best.square)
  let chosen = best.place
  const end = index(buckets.starts, lastBucket + 1)
  for (
    let place = index(buckets.starts, firstBucket), at = buckets.sorted + 8 * dim * place;
    place < end;
    place++, at += 8 * dim
  ) {
    const dx = get(at, 0) - x
    const dy = get(at, 1) - y
    const dz: f64 = dim === 3 ? get(at, 2) - z : 0
    const square = reinterpret<u64>(dx * dx + dy * dy + dz * dz)
    chosen = select<usize>(place, chosen, square < least)
    least = select<u64>(square, least, square < least)
  }
  best.square = reinterpret<f64>(least)
  best.place = chosen
}

/** How far a point is from the buckets beyond a shell, along one direction. */
function gapAlong(buckets: Buckets, axis: usize, position: f64, home: i32, shell: i32, side: f64): f64 {
  const inside = position - get(buckets.low, axis)
  const below = home - shell > 0 ? inside - (home - shell) * side : Infinity
  const above = home + shell < load<i32>(buckets.counts + 4 * axis) - 1 ? (home + shell + 1) * side - inside : Infinity
  return below < above ? below : above
}

/** Looks in ever wider shells of buckets, until no bucket further out can hold a nearer particle. */
function search(buckets: Buckets, side: f64, x: f64, y: f64, z: f64, best: Best): void {
  const countX = load<i32>(buckets.counts)
  const countY = load<i32>(buckets.counts, 4)
  const countZ = load<i32>(buckets.counts, 8)
  const homeX = homeAlong(buckets, 0, x, 1 / side)
  const homeY = homeAlong(buckets, 1, y, 1 / side)
  const homeZ = homeAlong(buckets, 2, z, 1 / side)
  // One bucket alone seldom settles it, so the first shell takes in its neighbours.
  for (let shell = 1; ; shell++) {
    const first = max(homeX - shell, 0)
    const last = min(homeX + shell, countX - 1)
    for (let k = max(homeZ - shell, 0); k <= min(homeZ + shell, countZ - 1); k++) {
      for (let j = max(homeY - shell, 0); j <= min(homeY + shell, countY - 1); j++) {
        const row = countX * (j + countY * k)
        if (shell === 1 || abs(j - homeY) === shell || abs(k - homeZ) === shell) {
          scan(buckets, row + first, row + last, x, y, z, best)
          continue
        }
        if (first === homeX - shell) scan(buckets, row + first, row + first, x, y, z, best)
        if (last === homeX + shell) scan(buckets, row + last, row + last, x, y, z, best)
      }
    }
    const gap = Math.min(
      Math.min(gapAlong(buckets, 0, x, homeX, shell, side), gapAlong(buckets, 1, y, homeY, shell, side)),
      gapAlong(buckets, 2, z, homeZ, shell, side),
    )
    if (!(gap * gap < best.square)) return
  }
}

function outside(buckets: Buckets, axis: usize, position: f64): f64 {
  return Math.max(get(buckets.low, axis) - position, position - get(buckets.high, axis))
}

export function findNearest(
  first: usize,
  end: usize,
  best: Best,
  buckets: Buckets,
  side: f64,
  coords: usize,
  found: usize,
): void {
  const dim = buckets.dim
  for (let at = first; at < end; at++) {
    best.square = Infinity
    best.place = 0
    for (let image: usize = 0; image < buckets.imageCount; image++) {
      const x = get(coords, dim * at) + get(buckets.images, dim * image)
      const y = get(coords, dim * at + 1) + get(buckets.images, dim * image + 1)
      const z: f64 = dim === 3 ? get(coords, dim * at + 2) + get(buckets.images, dim * image + 2) : 0
      if (image > 0) {
        const gap = Math.max(
          Math.max(outside(buckets, 0, x), outside(buckets, 1, y)),
          Math.max(outside(buckets, 2, z), 0),
        )
        if (gap * gap >= best.square) continue
      }
      search(buckets, side, x, y, z, best)
    }
    putIndex(found, at, index(buckets.particles, best.place))
  }
}
