import { Solver, SteadyStateHeat, DirichletCondition } from 'diapir'
import { expect, test } from 'vitest'
import { FreeList } from '../../engine/compute/free-list'
import { heapBytes, heapLimit, withArena } from '../../engine/compute/heap'
import { Lease } from '../../engine/compute/lease'
import { box, randomNumbers } from '../support/models'

test('ranges that are out never overlap, and those given back join up again', () => {
  const random = randomNumbers()
  const list = new FreeList()
  const out = []
  for (let step = 0; step < 2000; step++) {
    if (out.length > 0 && random() < 0.45) list.giveBack(...out.splice(Math.floor(random() * out.length), 1)[0])
    else {
      const size = 1 + Math.floor(50 * random())
      const start = list.take(size)
      expect(out.filter(([other, length]) => start < other + length && other < start + size)).toEqual([])
      out.push([start, size])
    }
  }
  for (const range of out) list.giveBack(...range)
  expect(list.take(list.peak)).toBe(0)
})

test('memory that is used again is handed out as zeros', () => {
  withArena((arena) => arena.floats(1001).fill(1))
  withArena((arena) => expect([...arena.bytes(13), ...arena.floats(5000)].filter(Boolean)).toEqual([]))
})

test('solvers that are made and dropped in a loop do not fill the heap', () => {
  const mesh = box(2, 128)
  const temperature = mesh.addVariable(1)
  const conditions = new DirichletCondition(temperature, mesh.walls('top'))
  // Each takes about 10 MB.
  for (let step = 0; step < 40; step++) {
    new Solver(new SteadyStateHeat({ temperature, conditions, diffusivity: 1, heating: 1 }), {
      method: 'direct',
    }).solve()
  }
  expect(heapBytes()).toBeLessThan(130e6)
})

test('owners that keep coming back stop being evicted', () => {
  let builds = 0
  const leases = Array.from({ length: 6 }, () => new Lease((arena) => (builds++, arena.reserve(50e6))))
  const round = () => {
    builds = 0
    for (const lease of leases) lease.use(() => {})
    return builds
  }
  expect(round()).toBe(6)
  expect(round()).toBeGreaterThan(0)
  round()
  expect(round()).toBe(0)
})

test('idle leases give way to a large need, and one that cannot be met is refused', () => {
  const inUse = new Lease((arena) => arena.floats(4).fill(7))
  inUse.use((values) => {
    expect(() => withArena((arena) => arena.reserve(heapLimit() + 1))).toThrow(/needs more than .* Lower elementRes/)
    withArena((arena) => arena.floats(1e6))
    expect([...values]).toEqual([7, 7, 7, 7])
  })
  withArena((arena) => arena.reserve(0.8 * heapLimit()))
})
