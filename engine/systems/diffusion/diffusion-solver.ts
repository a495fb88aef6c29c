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
        const [rhs, held, solution] = [problem.load, problem.held, problem.guess].map((values) =>
          arena.copyFloats(values),
        )
        combine(held, -1, held)
        matrix.operator.addTo(held, rhs)
        lattice.collect(rhs)
        lattice.spread(solution)
        const solved = solver.solve(matrix, { rhs, solution, guessed: true }, settings)
        if (!solved) throw singularToRounding('diffusivity', problem.diffusivity)
        combine(solution, 1, solution, -1, held)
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
