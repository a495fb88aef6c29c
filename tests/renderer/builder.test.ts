import { expect, test } from 'vitest'
import { blankForm, faultsOf, physicsOf, SYSTEMS } from '../../renderer/builder/form'
import { scriptOf } from '../../renderer/builder/script'
import { runModel } from '../support/command-line'

const formFor = (system, changes = {}, walls = {}) => {
  const form = { ...blankForm(), ...physicsOf(system), res: ['4', '4', '4'], endTime: '0.5', ...changes }
  for (const [index, [kind, ...values]] of Object.entries(walls)) form.walls[index] = { kind, values }
  return form
}

function printed(form, expression) {
  expect([...faultsOf(form).values()]).toEqual([])
  const run = runModel(`${scriptOf(form)}console.log(JSON.stringify(${expression}))`)
  expect(run.stderr).not.toMatch(/warning|error/)
  return JSON.parse(run.stdout)
}

test.each(Object.keys(SYSTEMS).flatMap((system) => [2, 3].map((dim) => [system, dim])))(
  '%s in %dD is short, and runs as it comes',
  (system, dim) => {
    const form = formFor(system, { dim })
    expect(printed(form, `Math.max(...${SYSTEMS[system].unknown}.data)`)).toBeGreaterThan(1e-3)
    expect(scriptOf(form).split('\n').length).toBeLessThan(60)
  },
)

test('a heat flux, a formula and a box in SI units give the exact geotherm', () => {
  const changes = {
    min: ['0', '-100e3'],
    max: ['3e5', '0'],
    res: ['3', '5'],
    element: 'Q2/dPc1',
    coefficients: { diffusivity: ['2 + 1'], heating: ['1.0D-6'] },
  }
  const form = formFor('SteadyStateHeat', changes, {
    0: ['periodic'],
    1: ['periodic'],
    2: ['flux', '0.03'],
    3: ['fixed', '273'],
  })
  expect(printed(form, 'temperature.evaluate([1e5, -1e5])[0]')).toBeCloseTo(273 + (0.03 * 1e5 + 0.5e-6 * 1e10) / 3, 5)
})

test('a moving lid leaks nowhere, and an inflow between free-slip walls is a plug', () => {
  const still = { coefficients: { viscosity: ['1'], bodyForce: ['0', '0'] } }
  const lid = formFor('Stokes', still, { 3: ['fixed', '1', '0'] })
  expect(printed(lid, '[0, 0.5, 1].map((x) => velocity.evaluate([x, 1])[0])')).toEqual([0, 1, 0])
  const plug = formFor('Stokes', still, { 0: ['fixed', '2', '0'], 1: ['flux', '-5', '0'] })
  expect(printed(plug, '[velocity, pressure].map((field) => field.evaluate([0.9, 0.05])[0])')).toEqual([
    expect.closeTo(2, 7),
    expect.closeTo(5, 7),
  ])
})

test.each([
  [{ res: ['0', '4'] }, {}, /Elements along x: Give a whole number/],
  [{ max: ['1', '-1'] }, {}, /Greatest y: It must exceed/],
  [{ coefficients: { diffusivity: ['-1'], heating: ['0'] } }, {}, /Diffusivity: It must be positive/],
  [{ coefficients: { diffusivity: ['1,5'], heating: ['0'] } }, {}, /decimal point/],
  [{}, { 2: ['fixed', 'sinn(x)'] }, /bottom wall: Unknown function 'sinn'. Did you mean 'sin'/],
  [{}, { 2: ['fixed', 'z'] }, /only in 3D/],
  [{}, { 2: ['fixed', '1`; process.exit() //'] }, /has no `/],
  [{}, { 2: ['natural'], 3: ['natural'] }, /Fix the temperature on at least one/],
])('%j %j is refused', (changes, walls, message) => {
  expect([...faultsOf(formFor('SteadyStateHeat', changes, walls)).values()]).toEqual([expect.stringMatching(message)])
})
