import { Arena, heapLimit, withArena } from '../../compute/heap'
import { Lease } from '../../compute/lease'
import type { Springs } from '../../fem/elliptic-operator'
import { heldEntries } from '../../fem/geometry'
import type { Rule } from '../../fem/quadrature'
import type { Space } from '../../fem/space'
import { combine, scaledNorm, unscaledNorm } from '../../linalg/heap-vectors'
import { gmres, type Krylov } from '../../linalg/krylov'
import { Lattice } from '../../linalg/lattice'
import { singularToRounding } from '../contrast'
import { LinearSolver, sameInputs, type Inputs, type Matrix } from '../linear-solver'
import type { LinearSettings } from '../method'
import type { LinearSolve } from '../reports'
import type { Notice } from '../system'
import { factorStokes } from './augmented-lagrangian'
import { blockPreconditioner } from './block-preconditioner'
import { balanceMass } from './mass-balance'
import { Coupling, StokesMatrix } from './stokes-matrix'

export interface StokesProblem {
  /** At the Gauss points. */
  readonly viscosity: Float64Array
  readonly oneOnLambda: Float64Array | undefined
  readonly surface: Springs | undefined
  /** Nodal vectors. */
  readonly forces: Float64Array
  readonly held: Float64Array
  /** The source's integral against each pressure function. */
  readonly source: Float64Array
  readonly guess: readonly [velocity: Float64Array, pressure: Float64Array]
  finerImbalance(): number
}

export interface StokesSolution extends LinearSolve {
  readonly velocity: Float64Array
  readonly pressure: Float64Array
  /** The sizes of the two in the scaled norm, where they can be compared. */
  readonly sizes: readonly [velocity: number, pressure: number]
  readonly notices: readonly Notice[]
}

interface Workspace {
  readonly arena: Arena
  readonly lattice: Lattice
  readonly solver: LinearSolver
  coupled?: { readonly arena: Arena; readonly inputs: Inputs; readonly coupling: Coupling }
  matrix?: Matrix & { readonly arena: Arena; readonly stokes: StokesMatrix }
}

/** Where rounding spoils the factor, as at extreme contrasts, a weaker penalty is tried. */
const STRENGTHS = [1, 1e-2, 1e-4]
/** The least velocity, over the pressure and the nodes across, that counts as a flow of the whole load. */
const FLOWING = 1e-3
/** What GMRES may take for its vectors beside multigrid, also as a share of the heap; and bounds on their number. */
const KRYLOV_BYTES = 7e8
const KRYLOV_SHARE = 1 / 3
const [LEAST_VECTORS, MOST_VECTORS] = [30, 300]

/** A restart forgets the few slow modes that a jump in viscosity leaves. So where memory is short, flexibility goes first. */
function krylovFor(vectorBytes: number): Krylov {
  const bytes = Math.min(KRYLOV_BYTES, KRYLOV_SHARE * heapLimit())
  const vectors = Math.max(LEAST_VECTORS, Math.min(Math.floor(bytes / vectorBytes), MOST_VECTORS))
  return vectors > MOST_VECTORS / 2 ? gmres(Math.floor(vectors / 2), 'flexible') : gmres(vectors, 'plain')
}

/** Solves the discrete Stokes equations, and keeps each part of the work while what it came from stays the same. */
export class StokesSolver {
  private readonly workspace: Lease<Workspace>

  /** @param held the nodes at which each component of the velocity is held */
  constructor(
    private readonly pressureSpace: Space,
    private readonly rule: Rule,
    held: readonly Iterable<number>[],
  ) {
    this.workspace = new Lease((arena) => {
      const lattice = new Lattice(arena, { ...pressureSpace.grid, components: held.length }, heldEntries(held))
      return { arena, lattice, solver: new LinearSolver(arena, lattice) }
    })
  }

  solve(problem: StokesProblem, settings: LinearSettings): StokesSolution {
    return this.workspace.use((workspace) => withArena((arena) => this.solveIn(workspace, arena, problem, settings)))
  }

  private solveIn(
    workspace: Workspace,
    arena: Arena,
    problem: StokesProblem,
    settings: LinearSettings,
  ): StokesSolution {
    const { lattice, solver } = workspace
    const matrix = this.matrixFor(workspace, problem)
    const { stokes, scaling } = matrix
    const { coupling } = stokes
    const { modes, divergence } = coupling
    const joined = (velocity: Float64Array, pressure?: Float64Array): Float64Array => {
      const vector = arena.floats(scaling.length)
      vector.set(velocity)
      if (pressure) vector.set(pressure, lattice.length)
      return vector
    }

    // The held velocities move to the right-hand side.
    const rhs = joined(problem.forces, problem.source)
    const held = joined(problem.held)
    combine(held, -1, held)
    stokes.addTo(held, rhs)
    lattice.collect(rhs)
    const notices = balanceMass(modes, divergence, {
      rhs: coupling.split(rhs)[1],
      scaling: coupling.split(scaling)[1],
      load: scaledNorm(rhs, scaling),
      held: problem.held,
      finerImbalance: problem.finerImbalance,
    })

    const solution = joined(...problem.guess)
    lattice.spread(solution)
    const vectors = { rhs, solution, guessed: true }
    const [velocity, pressure] = coupling.split(solution)
    const [forVelocity, forPressure] = coupling.split(scaling)
    const measure = (): [number, number] => {
      modes.removeFromPressure(pressure)
      return [unscaledNorm(velocity, forVelocity), unscaledNorm(pressure, forPressure)]
    }
    const first = solver.solve(matrix, vectors, settings)
    if (!first) throw singularToRounding('viscosity', problem.viscosity)
    let sizes = measure()

    // Where the pressure bears nearly all the load, the flow comes from the little that is left, and needs more digits.
    const share = sizes[0] / (FLOWING * Math.max(...lattice.nodeRes) * sizes[1])
    const solved = solver.improve(matrix, vectors, first, share, settings)
    if (solved !== first) sizes = measure()
    combine(velocity, 1, velocity, -1, held)
    const unknowns = lattice.unknowns + pressure.length
    return { ...solved, unknowns, velocity: velocity.slice(), pressure: pressure.slice(), sizes, notices }
  }

  private matrixFor(
    workspace: Workspace,
    { viscosity, oneOnLambda, surface }: StokesProblem,
  ): NonNullable<Workspace['matrix']> {
    const { pressureSpace, rule } = this
    const { lattice, matrix: last } = workspace
    const inputs = [oneOnLambda, pressureSpace.grid.deformedCoords]
    const otherInputs = [surface?.shapes, ...inputs]
    if (last && sameInputs([last.coefficient, ...last.otherInputs], [viscosity, ...otherInputs])) return last
    last?.arena.release()
    if (!workspace.coupled || !sameInputs(workspace.coupled.inputs, inputs)) {
      workspace.solver.forget()
      workspace.coupled?.arena.release()
      const arena = new Arena(workspace.arena)
      workspace.coupled = { arena, inputs, coupling: new Coupling(arena, lattice, pressureSpace, rule, oneOnLambda) }
    }

    const { coupling } = workspace.coupled
    const arena = new Arena(workspace.arena)
    const stokes = new StokesMatrix(arena, coupling, viscosity, surface)
    const { scaling, contrast } = stokes
    return (workspace.matrix = {
      arena,
      stokes,
      coefficient: viscosity,
      otherInputs,
      scaling,
      contrast,
      apply: (input, output) => stokes.apply(input, output),
      makeConsistent: (residual) => coupling.modes.removeFromContinuity(coupling.split(residual)[1]),
      factorings: STRENGTHS.map((strength) => (owner, cholesky) => factorStokes(owner, stokes, cholesky, strength)),
      krylov: krylovFor(scaling.byteLength),
      multigrid: (levels) => blockPreconditioner(levels, stokes),
    })
  }
}
