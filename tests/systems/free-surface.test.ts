import {
  AdvectionDiffusion,
  CartesianMesh,
  fn,
  freeSlip,
  FreeSurface,
  Integral,
  maximum,
  Solver,
  Stokes,
  Swarm,
  SwarmAdvector,
} from 'diapir'
import { expect, test } from 'vitest'
import { box, expectClose, flowOn, l2Error } from '../support/models'

/** A deep layer under unit gravity, whose surface has a wave of wavenumber 2 pi in each horizontal direction. */
function layer({ dim = 2, amplitude = 1e-3, elementType = 'Q2/dPc1', res = 8, periodic = false, ...options }) {
  const mesh = new CartesianMesh({
    elementType,
    elementRes: [res, 2 * res, res].slice(0, dim),
    periodic: [periodic, false, false].slice(0, dim),
  })
  mesh.deform(([x, y, z = 0]) =>
    [x, y * (1 + amplitude * Math.cos(2 * Math.PI * x) * Math.cos(2 * Math.PI * z)), z].slice(0, dim),
  )
  const { velocity, pressure } = flowOn(mesh)
  const walls = ['bottom', ...(periodic ? [] : ['left', 'right']), ...(dim === 3 ? ['front', 'back'] : [])]
  const stokes = new Stokes({
    velocity,
    pressure,
    viscosity: 1,
    bodyForce: [0, -1, 0].slice(0, dim),
    conditions: freeSlip(velocity, ...walls),
  })
  const solver = new Solver(stokes)
  const surface = new FreeSurface(stokes, options)
  const step = (...others) => {
    solver.solve()
    for (const moving of [surface, ...others]) moving.integrate(options.timeStep)
  }
  // The wave's own amplitude: the mesh adds ripples of order h^2, which relax far more slowly.
  const wave = dim === 2 ? fn.expr`2 * cos(2 * pi * x)` : fn.expr`4 * cos(2 * pi * x) * cos(2 * pi * z)`
  const share = new Integral(fn.expr`(y - 1) * ${wave} / ${amplitude}`, mesh, { surface: mesh.walls('top') })
  return { mesh, velocity, solver, surface, step, height: () => share.evaluate()[0] }
}

/** Of a wave on a half-space: 2 viscosity k / (density g). */
const RELAXATION_TIME = 4 * Math.PI

test.each([{ dim: 2 }, { dim: 2, periodic: true }, { dim: 2, elementType: 'Q1/dQ0', res: 48 }, { dim: 3, res: 8 }])(
  'a wave relaxes at the rate of theory, and the volume stays: %j',
  (options) => {
    const { mesh, step, height } = layer({ ...options, timeStep: (RELAXATION_TIME * Math.sqrt(options.dim - 1)) / 4 })
    const volume = new Integral(1, mesh)
    const before = volume.evaluate()
    for (let i = 0; i < 4; i++) step()
    expectClose([height()], [Math.exp(-1)], 0.02)
    expectClose(volume.evaluate(), before)
  },
)

test('steps of three relaxation times slosh without the stabilisation, and settle with it', () => {
  const [loose, usual, strong] = [0, 0.5, 1].map((theta) => {
    const { step, height } = layer({ theta, res: 16, amplitude: 1e-5, timeStep: 3 * RELAXATION_TIME })
    for (let i = 0; i < 4; i++) step()
    return height()
  })
  expectClose([loose], [2 ** 4], 0.02)
  expect(usual).toBeLessThan(0.005)
  expectClose([strong], [4 ** -4], 0.05)
})

test.each([true, false])('no particle is lost, whether the surface moves first (%s) or last', (surfaceFirst) => {
  const { mesh, velocity, solver, surface } = layer({ amplitude: 0.1, timeStep: 1 })
  const swarm = new Swarm(mesh)
  swarm.populate({ particlesPerCell: 30 })
  const movers = [new SwarmAdvector({ velocity, swarm }), surface]
  for (let step = 0; step < 40; step++) {
    solver.solve()
    for (const mover of surfaceFirst ? movers.toReversed() : movers) mover.integrate(1)
  }
  expect(swarm.particleCount).toBe(30 * mesh.elementCount)
  expect(maximum(fn.expr`y`, swarm)).toBeLessThan(maximum(fn.expr`y`, mesh) + 1e-3)
})

test('a transported field moves with the fluid, not with the nodes', () => {
  const mesh = box(2, 4)
  const { velocity, pressure } = flowOn(mesh)
  const surface = new FreeSurface(new Stokes({ velocity, pressure, viscosity: 1 }), { timeStep: 0.01 })
  const phi = mesh.addVariable(1)
  phi.set(fn.expr`y`)
  const transport = new AdvectionDiffusion({ phi, velocity, diffusivity: 0 })
  // The nodes stretch exactly as this flow does, so each keeps its value.
  const before = phi.data.slice()
  for (let step = 0; step < 20; step++) {
    velocity.set(fn.expr`[0, y]`)
    surface.integrate(0.01)
    transport.integrate(0.01)
  }
  expectClose(phi.data, before)
  expect(l2Error(phi, fn.expr`y / 1.01^20`, mesh)).toBeLessThan(1e-10)
})

test('a horizontal flow carries the topography along', () => {
  const { mesh, velocity, surface } = layer({ periodic: true, res: 16, amplitude: 0.05, timeStep: 0.01 })
  velocity.set([1, 0])
  for (let step = 0; step < 25; step++) surface.integrate(0.01)
  expect(maximum(fn.expr`y - 0.05 * sin(2 * pi * x)`, mesh) - 1).toBeLessThan(1e-3)
})

test('mistakes are named, and move nothing', () => {
  const { mesh, velocity, surface } = layer({ timeStep: 1 })
  const before = mesh.coord(mesh.nodeCount - 1)
  velocity.set([0, -2])
  expect(() => surface.integrate(1)).toThrow(/inverted/)
  expect(() => surface.integrate(-1)).toThrow(/time step/)
  expect(mesh.coord(mesh.nodeCount - 1)).toEqual(before)
  mesh.deform(([x, y]) => [x + y, y])
  expect(() => surface.integrate(0.1)).toThrow(/upright columns/)
  const closed = flowOn(box(2, 2))
  const stokes = new Stokes({ ...closed, viscosity: 1, conditions: freeSlip(closed.velocity) })
  expect(() => new FreeSurface(stokes, { timeStep: 1 })).toThrow(/top that can move/)
})

test.each(['Q1/dQ0', 'Q2/dPc1'])('material that enters from the side comes in level, on %s', (elementType) => {
  const mesh = new CartesianMesh({ elementType, elementRes: [48, 2], maxCoord: [4, 1] })
  mesh.deform(([x, y]) => [x, y * (1 + 0.05 * Math.exp(-4 * (x - 1.5) ** 2))])
  const { velocity, pressure } = flowOn(mesh)
  const surface = new FreeSurface(new Stokes({ velocity, pressure, viscosity: 1 }), { timeStep: 0.02 })
  velocity.set([1, 0])
  for (let step = 0; step < 600; step++) surface.integrate(surface.maxDt())
  const heights = fn.expr`abs(y - 1)`.evaluateAt(mesh.walls('top'))
  expect(Math.max(...heights)).toBeLessThan(1e-3)
})

test('steps of maxDt stay stable long after the surface has relaxed', () => {
  const { solver, surface, height } = layer({ timeStep: RELAXATION_TIME })
  for (let step = 0; step < 40; step++) {
    solver.solve()
    surface.integrate(surface.maxDt())
  }
  expect(Math.abs(height())).toBeLessThan(1e-3)
})

test('on a periodic mesh with free drift, a symmetric hill does not move sideways', () => {
  const { mesh, velocity, solver } = layer({ periodic: true, amplitude: 0.1, timeStep: 10 })
  mesh.deform(([x, y], node) => [
    x,
    (y / mesh.coord(mesh.nodeCount - 17 + (node % 17))[1]) * (1 + 0.1 * Math.sin(2 * Math.PI * x)),
  ])
  solver.solve()
  const [vx, vy] = velocity.evaluate([0.25, 1.1])
  expect(Math.abs(vx / vy)).toBeLessThan(1e-7)
})
