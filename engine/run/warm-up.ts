import { transform } from 'sucrase'
import { CartesianMesh, fn, freeSlip, Solver, Stokes } from '../index'

/** Solves a small model that no one hears of, so that the real one finds the engine's code compiled. */
export function warmUp(): void {
  transform("import { a } from 'b'\nconst c: number = a({ d: `${1}` })", { transforms: ['typescript', 'imports'] })
  const mesh = new CartesianMesh({ elementRes: [20, 20] })
  const [velocity, pressure] = [mesh.addVariable(2), mesh.subMesh.addVariable(1)]
  const bodyForce = [0, fn.expr`x`]
  new Solver(new Stokes({ velocity, pressure, viscosity: 1, bodyForce, conditions: freeSlip(velocity) })).solve()
}
