// Convergence with variable viscosity
// SolCx has a jump of a million in viscosity, and SolKz a smooth rise by as
// much. The errors, against a much finer mesh, fall at the rates of theory.
import {
  CartesianMesh,
  Figure,
  fn,
  freeSlip,
  Integral,
  param,
  record,
  Solver,
  Stokes,
  vis,
  type ElementType,
  type MeshVariable,
} from 'diapir'

const PROBLEMS = {
  SolCx: {
    viscosity: fn.expr`x < 0.5 ? 1 : 1e6`,
    bodyForce: fn.expr`[0, cos(pi * x) * sin(pi * y)]`,
  },
  SolKz: {
    viscosity: fn.expr`1e6^y`,
    bodyForce: fn.expr`[0, cos(3 * pi * x) * sin(2 * y)]`,
  },
}
const name = param('problem', 'SolCx', { choices: ['SolCx', 'SolKz'] })
const element = param('element', 'Q2/dPc1', { choices: ['Q1/dQ0', 'Q2/dPc1'] })
const finest = param('resolution', 32, { choices: [16, 32, 64] })
const theory = element === 'Q1/dQ0' ? [2, 1] : [3, 2]

function solve(elementType: ElementType, res: number) {
  const mesh = new CartesianMesh({ elementType, elementRes: [res, res] })
  const velocity = mesh.addVariable(2, 'velocity')
  const pressure = mesh.subMesh.addVariable(1, 'pressure')
  const conditions = freeSlip(velocity)
  new Solver(
    new Stokes({ velocity, pressure, conditions, ...PROBLEMS[name] }),
  ).solve()
  return { mesh, velocity, pressure }
}

const fine = solve('Q2/dPc1', 4 * finest)
new Figure({ title: name, size: [480, 480] })
  .append(new vis.Surface(fine.mesh, fine.pressure, { colours: 'coolwarm' }))
  .append(new vis.VectorArrows(fine.mesh, fine.velocity))
  .show()

// The meshes are nested, so a coarse solution fits the fine mesh exactly.
function error(coarse: MeshVariable, reference: MeshVariable) {
  const nodes = reference === fine.pressure ? fine.mesh.subMesh : fine.mesh
  const points = Array.from({ length: nodes.nodeCount }, (_, i) =>
    nodes.coord(i),
  )
  const carried = reference.copy('coarse solution')
  carried.data.set(coarse.evaluateAt(points))
  const squares = fn.norm(carried.sub(reference)).pow(2)
  return Math.sqrt(new Integral(squares, fine.mesh).evaluate()[0])
}

const resolutions = [finest / 4, finest / 2, finest]
const solutions = resolutions.map((res) => solve(element, res))
for (const [index, field] of (['velocity', 'pressure'] as const).entries()) {
  const errors = solutions.map((coarse) => error(coarse[field], fine[field]))
  for (const [i, res] of resolutions.entries()) {
    const expected = errors[2] * (finest / res) ** theory[index]
    record(
      `Error in ${field}`,
      res,
      { computed: errors[i], 'slope of theory': expected },
      { xLabel: 'cells a side', logX: true, logY: true },
    )
  }
  const rate = Math.log2(errors[1] / errors[2])
  console.log(
    `Rate of the ${field}: ${rate.toFixed(3)}, in theory ${theory[index]}`,
  )
}
