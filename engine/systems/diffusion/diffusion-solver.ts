import { Arena, withArena } from '../../compute/heap'
import { Lease } from '../../compute/lease'
import { EllipticOperator } from '../../fem/elliptic-operator'
import { Geometry, heldEntries } from '../../fem/geometry'
import type { Grid } from '../../fem/grid'
import type { Rule } from '../../fem/quadrature'
import { combine, invertEntries } from '../../linalg/heap-vectors'
import { conjugateGradients } from '../../linalg/krylov'
import { Lattice } from '../../linalg/lattice'
import { rangesInCells } from '../../linalg/multigrid/interfaces'
import { vCycle } from '../../linalg/multigrid/v-cycle'
import { contrastOf, singularToRounding } from '../contrast'
import { LinearSolver, sameInputs, type Matrix } from '../linear-solver'
import type { LinearSettings } from '../method'
import { cycleOptions } from '../multigrid-options'
import type { LinearSolve } from '../reports'

export interface DiffusionProblem {
  /** At the Gauss points. */
  readonly diffusivity: Float64Array
  /** Nodal vectors. */
  readonly load: Float64Array
  readonly held: Float64Array
  readonly guess: Float64Array
  /** Whether a body force acts, which the gradient may all but cancel. */
  readonly hydrostatic: boolean
}

interface DiffusionMatrix extends Matrix {
  readonly arena: Arena
  readonly operator: EllipticOperator
}

interface Workspace {
  readonly arena: Arena
  readonly lattice: Lattice
  readonly solver: LinearSolver
  matrix?: DiffusionMatrix
}

/** How small a part of a body force may be left to drive the flow, and still give it to the tolerance. */
const HYDROSTATIC_SHARE = 1e-4

function shift(values: Float64Array, amount: number): void {
  for (let i = 0; amount !== 0 && i < values.length; i++) values[i] += amount
}

/** Solves K u = load for the unknowns that are not held. */
export class DiffusionSolver {
  private readonly workspace: Lease<Workspace>

  constructor(
    private readonly grid: Grid,
    private readonly rule: Rule,
    held: readonly Iterable<number>[],
  ) {
    this.workspace = new Lease((arena) => {
      const lattice = new Lattice(arena, { ...grid, components: 1 }, heldEntries(held))
      return { arena, lattice, solver: new LinearSolver(arena, lattice) }
    })
  }

  solve(
    problem: DiffusionProblem,
    settings: LinearSettings,
  ): LinearSolve & { solution: Float64Array; contrast: number } {
    return this.workspace.use((workspace) =>
      withArena((arena) => {
        const { lattice, solver } = workspace
        const matrix = this.matrixFor(workspace, problem.diffusivity)
        const [rhs, solution] = [problem.load, problem.guess].map((values) => arena.copyFloats(values))
        const { held } = problem
        // A uniform field solves K u = 0. Taking it off makes the tolerance relative to the differences that matter.
        const level = problem.held[lattice.held[0]]
        lattice.spread(solution, level)
        shift(solution, -level)
        const relative = arena.floats(lattice.length)
        for (const entry of lattice.held) relative[entry] = level - held[entry]
        lattice.copyToTwins(relative)
        matrix.operator.addTo(relative, rhs)
        lattice.collect(rhs)
        const vectors = { rhs, solution, guessed: true }
        let solved = solver.solve(matrix, vectors, settings)
        if (!solved) throw singularToRounding('diffusivity', problem.diffusivity)
        if (problem.hydrostatic) solved = solver.improve(matrix, vectors, solved, HYDROSTATIC_SHARE, settings)
        shift(solution, level)
        for (const entry of lattice.held) solution[entry] = held[entry]
        lattice.copyToTwins(solution)
        return { ...solved, unknowns: lattice.unknowns, solution: solution.slice(), contrast: matrix.contrast }
      }),
    )
  }

  private matrixFor(workspace: Workspace, diffusivity: Float64Array): DiffusionMatrix {
    const { grid, rule } = this
    const { lattice, matrix: last } = workspace
    const otherInputs = [grid.deformedCoords]
    if (last && sameInputs([last.coefficient, ...last.otherInputs], [diffusivity, ...otherInputs])) return last
    last?.arena.release()
    const arena = new Arena(workspace.arena)
    const operator = new EllipticOperator(arena, new Geometry(arena, lattice, grid, rule), diffusivity)
    const contrast = contrastOf(diffusivity)
    const ranges = (): ReturnType<typeof rangesInCells> => rangesInCells(diffusivity, grid.cellCount)
    return (workspace.matrix = {
      arena,
      operator,
      coefficient: diffusivity,
      otherInputs,
      contrast,
      scaling: invertEntries(operator.diagonal(arena), true),
      apply: (input, output) => operator.apply(input, output),
      factorings: [(_, cholesky) => (cholesky.factor(operator) ? (rhs, x) => cholesky.solveNodal(rhs, x) : undefined)],
      krylov: conjugateGradients,
      multigrid: (levels) => vCycle(levels, operator, cycleOptions(grid, lattice, contrast, ranges)),
    })
  }
}

/** K u - load, at every node. */
export function residualOf(
  grid: Grid,
  rule: Rule,
  diffusivity: Float64Array,
  u: Float64Array,
  load: Float64Array,
): Float64Array {
  return withArena((arena) => {
    const lattice = new Lattice(arena, { ...grid, components: 1 }, [])
    const residual = arena.copyFloats(load)
    combine(residual, -1, residual)
    new EllipticOperator(arena, new Geometry(arena, lattice, grid, rule), diffusivity).addTo(
      arena.copyFloats(u),
      residual,
    )
    return residual.slice()
  })
}
