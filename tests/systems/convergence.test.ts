// Manufactured solutions: the L2 error must fall at the rate that theory gives.
import { DirichletCondition, fn, NeumannCondition, noSlip, Solver, SteadyStateDarcyFlow } from 'diapir'
import { describe, expect, test } from 'vitest'
import { box, EVERY_ELEMENT, flowOn, l2Error, solveHeat, solveStokes, warp } from '../support/models'

const doneaHuerta = {
  velocity: fn.expr`[x^2 * (1-x)^2 * (2*y - 6*y^2 + 4*y^3), -y^2 * (1-y)^2 * (2*x - 6*x^2 + 4*x^3)]`,
  pressure: fn.expr`x * (1-x) - 1/6`,
  viscosity: 1,
  bodyForce: fn.expr`[
    (12 - 24*y)*x^4 + (48*y - 24)*x^3 + (12 - 48*y + 72*y^2 - 48*y^3)*x^2 + (-2 + 24*y - 72*y^2 + 48*y^3)*x
      + 1 - 4*y + 12*y^2 - 8*y^3,
    (8 - 48*y + 48*y^2)*x^3 + (-12 + 72*y - 72*y^2)*x^2 + (4 - 24*y + 48*y^2 - 48*y^3 + 24*y^4)*x
      - 12*y^2 + 24*y^3 - 12*y^4]`,
}

function burstedde(beta) {
  const viscosity = fn.expr`exp(1 - ${beta} * (x*(1-x) + y*(1-y) + z*(1-z)))`
  const slope = fn.expr`1 - 2 * coord()`
  const [xy, xz, yz] = ['x + y + 2*x*y^2 + x^3', '-3*z - 10*x*y*z', '-3*z - 5*x^2*z'].map((text) => fn.expr(text))
  const rows = [
    [fn.expr`2 + 4*x + 2*y + 6*x^2*y`, xy, xz],
    [xy, fn.expr`2 + 2*x + 4*y + 4*x^2*y`, yz],
    [xz, yz, fn.expr`-4 - 6*x - 6*y - 10*x^2*y`],
  ]
  return {
    velocity: fn.expr`[x + x^2 + x*y + x^3*y, y + x*y + y^2 + x^2*y^2, -2*z - 3*x*z - 3*y*z - 5*x^2*y*z]`,
    pressure: fn.expr`x*y*z + x^3*y^3*z - 5/32`,
    viscosity,
    bodyForce: fn.expr`[y*z + 3*x^2*y^3*z, x*z + 3*x^3*y^2*z, x*y + x^3*y^3]
      - ${viscosity} * [2 + 6*x*y, 2 + 2*x^2 + 2*y^2, -10*y*z]
      + ${beta} * ${viscosity} * ${rows.map((row) => fn.dot(row, slope))}`,
  }
}

describe.each(EVERY_ELEMENT)('$elementType in $dim dimensions', ({ elementType, dim }) => {
  const order = Number(elementType[1])
  const resolutions = dim === 2 ? [16, 32] : order === 1 ? [8, 16] : [4, 8]

  /** `errorsOn` solves on a mesh, and returns one error a field. */
  function ratesOf(errorsOn, deformed) {
    const meshes = resolutions.map((res) => box(dim, res, { elementType }))
    const [coarse, fine] = meshes.map((mesh) => errorsOn(deformed ? warp(mesh) : mesh))
    return coarse.map((error, field) => Math.log2(error / fine[field]))
  }

  // u = exp(x) sin(2y) cos(z), with a diffusivity of 1 + x.
  const z = dim === 3 ? fn.coord().at(2) : 0
  const potential = fn.expr`exp(x) * sin(2*y) * cos(${z})`
  const gradient = [
    potential,
    fn.expr`2 * exp(x) * cos(2*y) * cos(${z})`,
    fn.expr`-exp(x) * sin(2*y) * sin(${z})`,
  ].slice(0, dim)
  const diffusivity = fn.expr`1 + x`

  test.each([false, true])('heat, with both kinds of condition; deformed: %s', (deformed) => {
    const [rate] = ratesOf((mesh) => {
      const temperature = mesh.addVariable(1)
      const held = mesh.walls('left', 'top')
      temperature.set(potential, held)
      const others = mesh.walls('right', 'bottom', ...(dim === 3 ? ['front', 'back'] : []))
      const conditions = [
        new DirichletCondition(temperature, held),
        new NeumannCondition(temperature, others, fn.dot(gradient, fn.normal()).mul(diffusivity)),
      ]
      solveHeat({ temperature, diffusivity, heating: potential.mul(diffusivity.mul(dim + 1).sub(1)), conditions })
      return [l2Error(temperature, potential, mesh)]
    }, deformed)
    expect(Math.abs(rate - (order + 1)), `rate ${rate}`).toBeLessThan(0.1)
  })

  test('Darcy flow and its velocity', () => {
    const flow = [fn.expr`sin(x) * cos(y)`, fn.expr`-cos(x) * sin(y)`, 0].slice(0, dim)
    const [pressureRate, velocityRate] = ratesOf((mesh) => {
      const [pressure, velocity] = [mesh.addVariable(1), mesh.addVariable(dim)]
      pressure.set(potential)
      const conditions = new DirichletCondition(pressure, mesh.specialSets.AllWalls_VertexSet)
      const bodyForce = fn.expr`${flow} / ${diffusivity} + ${gradient}`
      new Solver(new SteadyStateDarcyFlow({ pressure, velocity, diffusivity, bodyForce, conditions })).solve()
      return [l2Error(pressure, potential, mesh), l2Error(velocity, flow, mesh)]
    })
    expect(Math.abs(pressureRate - (order + 1)), `rate ${pressureRate}`).toBeLessThan(0.1)
    // On Q1 the lumped projection is first order in the layer of cells along the walls.
    expect(velocityRate).toBeGreaterThan(order === 1 ? 1.4 : 1.9)
  })

  test.each([false, true])('Stokes in a closed box; deformed: %s', (deformed) => {
    const { viscosity, bodyForce, ...exact } = dim === 2 ? doneaHuerta : burstedde(2)
    const [velocityRate, pressureRate] = ratesOf((mesh) => {
      const { velocity, pressure } = flowOn(mesh)
      velocity.set(exact.velocity)
      solveStokes({ velocity, pressure, viscosity, bodyForce, conditions: noSlip(velocity) })
      return [l2Error(velocity, exact.velocity, mesh), l2Error(pressure, exact.pressure, mesh)]
    }, deformed)
    expect(velocityRate).toBeGreaterThan(order + 0.9)
    expect(pressureRate).toBeGreaterThan(order - 0.1)
  })
})
