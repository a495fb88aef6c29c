import { fn, freeSlip, Solver, Stokes } from 'diapir'
import { expect, test, vi } from 'vitest'
import { box, flowOn } from '../support/models'

vi.mock('../../engine/support/machine', async (original) => ({ ...(await original()), machineMemory: () => 50e6 }))

test('GMRES restarts sooner where its vectors would fill the memory', () => {
  const { velocity, pressure } = flowOn(box(3, 20))
  const ball = fn.expr`norm(coord() - [0.5, 0.6, 0.4]) < 0.2`
  const terms = { viscosity: fn.expr`${ball} ? 1e3 : 1`, bodyForce: [0, ball.neg(), 0] }
  const stokes = new Stokes({ velocity, pressure, ...terms, conditions: freeSlip(velocity) })
  expect(new Solver(stokes).solve()).toMatchObject({ method: 'multigrid', converged: true })
})
