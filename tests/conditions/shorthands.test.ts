import { DirichletCondition, freeSlip, noSlip } from 'diapir'
import { expect, test } from 'vitest'
import { box } from '../support/models'

const mesh = box(3, 2, { periodic: [false, false, true] })
const velocity = mesh.addVariable(3)
const sides = ['left', 'right']
const plates = ['bottom', 'top']

test.each([
  [freeSlip, [], [sides, plates, []]],
  [freeSlip, ['top'], [[], ['top'], []]],
  [noSlip, [], Array(3).fill([...sides, ...plates])],
  [noSlip, plates, Array(3).fill(plates)],
])('%o on %j is a Dirichlet condition on %j', (shorthand, walls, expected) => {
  const condition = shorthand(velocity, ...walls)
  expect(condition).toBeInstanceOf(DirichletCondition)
  expect(condition.sets.map((set) => [...set])).toEqual(
    expected.map((names) => (names.length ? [...mesh.walls(...names)] : [])),
  )
})

test('they need a velocity, and known walls', () => {
  expect(() => noSlip(mesh.addVariable(1))).toThrow(/3 components, but got 1/)
  expect(() => freeSlip(velocity, 'Bottom')).toThrow(/Did you mean 'bottom'/)
})
