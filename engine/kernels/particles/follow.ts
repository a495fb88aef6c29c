// dx/dt = v(x), by an explicit Runge-Kutta method in which each stage looks ahead along the stage before it.
import { get, index, multiplyAdd, put, putIndex } from '../arrays'
import { interpolate, Terrain, VALUE } from './interpolate'
import { ASTRAY, enterCell, find, Place } from './track'

@unmanaged
class Journey {
  terrain: Terrain
  velocity: usize
  stages: usize
  /** One entry a stage, times the time step. */
  reaches: usize
  weights: usize
  /** One item a point. The start is overwritten by the arrival. */
  coords: usize
  cells: usize
  locals: usize
  beyond: usize
}

/** out = start + factor slope, for three numbers. */
function advance(out: usize, start: usize, factor: f64, slope: usize): void {
  v128.store(out, multiplyAdd(f64x2.splat(factor), v128.load(slope), v128.load(start)))
  put(out, 2, get(start, 2) + factor * get(slope, 2))
}

function copyPoint(to: usize, from: usize, dim: usize): void {
  v128.store(to, v128.load(from))
  if (dim === 3) put(to, 2, get(from, 2))
}

export function followPoints(first: usize, end: usize, scratch: usize, journey: Journey): void {
  const terrain = journey.terrain
  const dim = terrain.dim
  const place = changetype<Place>(scratch)
  const slope = scratch + 32
  const arrival = scratch + 64
  place.point = scratch + 96
  place.local = scratch + 128
  place.work = scratch + 160
  put(slope, 2, 0)
  for (let at = first; at < end; at++) {
    const start = journey.coords + 8 * dim * at
    const locals = journey.locals + 8 * dim * at
    const cell = index(journey.cells, at)
    let astray: usize = 0
    for (let stage: usize = 0; stage < journey.stages; stage++) {
      if (stage === 0) enterCell(terrain, place, cell)
      else {
        advance(place.point, start, get(journey.reaches, stage), slope)
        find(terrain, place, cell)
        astray |= place.beyond & ASTRAY
      }
      interpolate(terrain, journey.velocity + place.node, stage ? place.local : locals, VALUE, false, slope)
      advance(arrival, stage ? arrival : start, get(journey.weights, stage), slope)
    }
    copyPoint(place.point, journey.stages ? arrival : start, dim)
    find(terrain, place, cell)
    putIndex(journey.cells, at, place.cell)
    store<u8>(journey.beyond + at, place.beyond | astray)
    copyPoint(start, place.point, dim)
    copyPoint(locals, place.local, dim)
  }
}
