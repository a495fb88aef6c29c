/** Ends a script by printing how many threads share a solve. A worker counts only once it has done some of the work. */
export const COUNT_THREADS = `
import * as d from 'diapir'
let threads = 1
for (let tries = 0; tries < 25 && threads === 1; tries++) {
  const mesh = new d.CartesianMesh({ elementRes: [64, 64] })
  const [velocity, pressure] = [mesh.addVariable(2), mesh.subMesh.addVariable(1)]
  const options = { velocity, pressure, viscosity: 1, bodyForce: [0, d.fn.coord().at(0)] }
  threads = new d.Solver(new d.Stokes({ ...options, conditions: d.noSlip(velocity) })).solve().threads
}
console.log('threads at work:', threads)`
