import { CartesianMesh, fn, Integral, Solver, SteadyStateHeat, Stokes } from 'diapir'
import { expect } from 'vitest'

export const ELEMENTS = ['Q1/dQ0', 'Q2/dPc1', 'Q2/dQ1']
export const WALLS = ['left', 'right', 'bottom', 'top', 'front', 'back']
export const EVERY_ELEMENT = ELEMENTS.flatMap((elementType) => [2, 3].map((dim) => ({ elementType, dim })))

export function box(dim, res, options = {}) {
  return new CartesianMesh({ elementRes: Array(dim).fill(res), ...options })
}

/** Moves the inner nodes of a unit box smoothly, and leaves its walls flat. */
export function warp(mesh, amount = 0.05) {
  mesh.deform((coord) =>
    coord.map((x, i) => x + amount * Math.sin(2 * Math.PI * coord[(i + 1) % coord.length] + i) * 4 * x * (1 - x)),
  )
  return mesh
}

export function flowOn(mesh) {
  return { velocity: mesh.addVariable(mesh.dim, 'velocity'), pressure: mesh.subMesh.addVariable(1, 'pressure') }
}

export function solveStokes(options, solveOptions) {
  const stokes = new Stokes({ viscosity: 1, ...options })
  return { stokes, report: new Solver(stokes).solve(solveOptions) }
}

export function solveHeat(options, solveOptions) {
  const heat = new SteadyStateHeat({ diffusivity: 1, ...options })
  return { heat, report: new Solver(heat).solve(solveOptions) }
}

export function l2Error(computed, exact, mesh) {
  const error = computed.sub(exact)
  return Math.sqrt(new Integral(fn.dot(error, error), mesh, { gaussPoints: 5 }).evaluate()[0])
}

/** Compares entry by entry, relative to the largest expected one, or absolutely where all are zero. */
export function expectClose(actual, expected, tolerance = 1e-10) {
  expect(actual.length).toBe(expected.length)
  const scale = Array.from(expected).reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1
  const error = Array.from(expected).reduce((most, value, i) => Math.max(most, Math.abs(actual[i] - value)), 0)
  expect(error / scale, `got ${Array.from(actual).slice(0, 9)}`).toBeLessThanOrEqual(tolerance)
}

/** The same numbers in [0, 1) on every run. */
export function randomNumbers(seed = 1) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647
}
