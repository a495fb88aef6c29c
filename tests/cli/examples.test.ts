import { readdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { diapir } from '../support/command-line'
import { expectClose } from '../support/models'
import { BENCHMARKS } from '../validation/benchmarks.mjs'

/** The numbers that each example prints first: exact values, or what Underworld 2.16 gives for the same model. */
const PRINTED = {
  '01-heat-conduction.ts': [323, 200],
  '02-interior-patch.ts': [0.381768991, 0.618231009],
  '03-no-slip.ts': [0.002580801896, 0.2545624646],
  '04-free-slip.ts': [0.009239815576, 0.8210346644],
  '05-heat-flux.ts': [282.2266404, -100, -100, 200, 0],
  '06-nonlinear-heat.ts': [0.58463673, 0.64936446, 0.6476043],
  '07-traction.ts': [0.03410343807],
  '08-compressible.ts': [0.7216878365, 2],
  '09-darcy-lens.ts': [0.3467716626],
}

/** The numbers that an example prints, where it runs with no warning. */
function printedBy(name, settings = []) {
  const run = diapir(['run', resolve('resources/examples', name), ...settings.flatMap((setting) => ['--set', setting])])
  expect(run.stderr).not.toMatch(/warning|error/)
  expect(run.status).toBe(0)
  return run.stdout.match(/-?\d+\.\d+/g).map(Number)
}

test.each(Object.entries(PRINTED))('%s', (name, expected) => {
  const numbers = printedBy(name)
  for (const [index, value] of expected.entries()) expectClose([numbers[index]], [value], 1e-5)
})

// With no reference for these, each must sink, and no faster than it would in an unbounded fluid.
const SINKING = [
  // A cylinder of the block's area: density g r^2 (ln(L / r) - 1/2) / 4 viscosity, over L = 500 km, is 4.1 cm/yr.
  ['10-sinking-block.ts', 1, 4.1],
  // Stokes's law gives 2 r^2 / 9.
  ['11-sinker-3d.ts', 0.002, 0.0111],
]
test.each(SINKING)('%s', (name, least, most) => {
  const [speed] = printedBy(name)
  expect(speed).toBeGreaterThan(least)
  expect(speed).toBeLessThan(most)
})

test('19-stokes-sinker.ts sinks to the end, and a ball more slowly than a cylinder', () => {
  const [cylinder, ball] = [2, 3].map((dim) => printedBy('19-stokes-sinker.ts', [`dimensions=${dim}`]))
  expect(Math.max(cylinder[0], ball[0])).toBeLessThanOrEqual(0.15)
  expect(ball[1]).toBeGreaterThan(cylinder[1])
})

test('20-subduction.ts sinks from its start at 240 km', () => {
  expect(printedBy('20-subduction.ts', ['endTime=2', 'resolution=24'])[0]).toBeGreaterThan(280)
})

test('the other examples are the published benchmarks, which have their own tests', () => {
  const here = [...Object.keys(PRINTED), ...SINKING.map(([name]) => name), '19-stokes-sinker.ts', '20-subduction.ts']
  const others = readdirSync('resources/examples').filter((name) => !here.includes(name))
  expect(new Set(others)).toEqual(new Set(BENCHMARKS.map(({ example }) => example)))
})
