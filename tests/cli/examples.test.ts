import { readdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { diapir } from '../support/command-line'
import { expectClose } from '../support/models'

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

test.each(readdirSync('resources/examples'))('%s', (name) => {
  const run = diapir(['run', resolve('resources/examples', name)])
  expect(run.stderr).not.toMatch(/warning|error/)
  expect(run.status).toBe(0)
  const numbers = run.stdout.match(/-?\d+\.\d+/g).map(Number)
  for (const [index, value] of (PRINTED[name] ?? []).entries()) expectClose([numbers[index]], [value], 1e-5)
  // The others have bodies that sink.
  if (!PRINTED[name]) expect(numbers[0]).toBeGreaterThan(0)
})
