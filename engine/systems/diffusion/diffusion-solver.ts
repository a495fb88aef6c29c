import type { Equations } from '../../conditions/equations'
import type { Rule } from '../../fem/quadrature'
import { Multifrontal } from '../../linalg/multifrontal'
import { solveRefined, type LinearOutcome, type LinearSystem } from '../../linalg/refinement'
import { addScaled } from '../../linalg/vectors'
import { addDiagonal, contrastOf, sameInputs, singularToRounding, toScaling, type Inputs } from '../direct-method'
import { DiffusionOperator } from './diffusion-operator'

interface Factored {
  readonly inputs: Inputs
  readonly operator: DiffusionOperator
  readonly system: LinearSystem
}

/** Solves K u = load for the unknowns that are not held, and keeps the factor while K stays the same. */
export class DiffusionSolver {
  private readonly cholesky: Multifrontal
  private factored: Factored | undefined

  constructor(
    readonly equations: Equations,
    private readonly rule: Rule,
  ) {
    this.cholesky = new Multifrontal(equations, 'cholesky')
  }

  /** `load`, `held` and the solution are nodal vectors. */
  solve(
    diffusivity: Float64Array,
    load: Float64Array,
    held: Float64Array,
    tolerance: number,
  ): LinearOutcome & { solution: Float64Array; factorReused: boolean } {
    const { equations } = this
    const inputs = [diffusivity, equations.grid.deformedCoords]
    const kept = sameInputs(this.factored?.inputs, inputs) ? this.factored : undefined
    const { operator, system } = kept ?? this.factor(diffusivity, inputs)

    const work = new Float64Array(load.length)
    operator.apply(held, work)
    const nodal = load.slice()
    addScaled(nodal, -1, work)
    const rhs = new Float64Array(equations.equationCount)
    equations.collect(nodal, rhs)

    const outcome = solveRefined(system, rhs, tolerance)
    equations.spread(outcome.solution, nodal, held)
    return { ...outcome, solution: nodal, factorReused: kept !== undefined }
  }

  private factor(diffusivity: Float64Array, inputs: Inputs): Factored {
    const { equations, cholesky } = this
    this.factored = undefined
    const operator = new DiffusionOperator(equations.grid, this.rule, diffusivity)
    const nodalIn = new Float64Array(equations.numbers.length)
    const nodalOut = new Float64Array(equations.numbers.length)
    const definite = cholesky.factor((cell, matrix) => {
      operator.cellMatrix(cell, matrix)
      addDiagonal(equations, cell, matrix, nodalOut)
    })
    if (!definite) throw singularToRounding('diffusivity', diffusivity)
    const diagonal = new Float64Array(equations.equationCount)
    equations.collect(nodalOut, diagonal)

    const system: LinearSystem = {
      scaling: toScaling(diagonal),
      contrast: contrastOf(diffusivity),
      precondition: (input, output) => cholesky.solve(input, output),
      apply(input, output) {
        equations.spread(input, nodalIn)
        operator.apply(nodalIn, nodalOut)
        equations.collect(nodalOut, output)
      },
    }
    return (this.factored = { inputs, operator, system })
  }
}
