import { Boundary, type Conditions } from '../conditions/boundary'
import type { Grid } from '../fem/grid'
import { gaussRule, MAX_GAUSS_POINTS, type Rule } from '../fem/quadrature'
import type { Fn, FnLike } from '../function/fn'
import { checkNodalVariable, type MeshVariable } from '../mesh/mesh-variable'
import { Channel } from '../support/channel'
import { checkInteger } from '../support/checks'
import { ModelError } from '../support/errors'
import { counted } from '../support/format'
import { refuseUnknownWrites } from '../support/names'
import { Sampler } from '../swarm/sampler'
import type { Swarm } from '../swarm/swarm'
import { Coefficient, type CoefficientKind } from './coefficient'
import type { LinearSettings } from './method'
import type { LinearSolve } from './reports'

export interface SystemOptions {
  /** Boundary that no condition covers has zero flux or traction. Where both kinds meet at a node, Dirichlet wins. */
  conditions?: Conditions
  /** A direction. The default, 2 on Q1 and 3 on Q2, is also the least. */
  gaussPoints?: number
  /**
   * Integrates coefficients that read this swarm's variables over all its particles, each weighted by the volume that is
   * nearest to it. Without it, each Gauss point takes the values of the one particle that is nearest.
   */
  voronoiSwarm?: Swarm
}

/** @internal */
export const SYSTEM_OPTIONS = ['conditions', 'gaussPoints', 'voronoiSwarm'] as const

/** @internal Something that a solve did on its own account. Each topic is printed once a solver. */
export interface Notice {
  readonly topic: string
  readonly message: string
}

/** @internal One linear solve, whose solution is now in the system's variables. */
export interface LinearStep extends LinearSolve {
  readonly notices: readonly Notice[]
  /** Variables that are zero but for rounding, so that their relative change means nothing. */
  readonly negligible: readonly MeshVariable[]
}

/** @internal Each system, as soon as it has its conditions: before they are checked, and before it has coefficients. */
export const systemsMade = new Channel<System>()

/** An equation on a mesh, with its coefficients and conditions. */
export abstract class System {
  /** @internal */
  readonly grid: Grid
  /** @internal */
  readonly boundary: Boundary
  /** @internal */
  readonly gaussPoints: number
  /** @internal */
  readonly rule: Rule
  /** @internal The variables that a solve writes; first the one that has the conditions. */
  readonly unknowns: MeshVariable[]
  private readonly sampler: Sampler
  private readonly coefficients: Coefficient[] = []

  /** @internal */
  constructor(unknown: MeshVariable, options: SystemOptions) {
    this.grid = unknown.field.space.grid
    this.unknowns = [unknown]
    // Fewer points would leave hourglass modes without stiffness.
    const least = this.grid.order + 1
    this.gaussPoints = checkInteger('gaussPoints', options.gaussPoints ?? least, least, MAX_GAUSS_POINTS)
    this.rule = gaussRule(this.grid.dim, this.gaussPoints)
    this.sampler = new Sampler(this.grid, this.gaussPoints, options.voronoiSwarm)
    this.boundary = new Boundary(unknown, options.conditions)
    systemsMade.emit(this)
    this.boundary.checkConsistent()
  }

  /** @internal Names the system in reports. */
  abstract get title(): string

  /** @internal Every function in the equation and its conditions, by name. */
  inputs(): [name: string, fn: Fn][] {
    const fluxes = new Set(this.boundary.loaded.map(({ condition }) => condition.flux))
    return [
      ...this.coefficients.map(({ kind, fn }): [string, Fn] => [kind.name, fn]),
      ...[...fluxes].map((flux): [string, Fn] => ['the flux of a Neumann condition', flux]),
    ]
  }

  /** @internal The inputs that read an unknown. */
  nonlinearities(): { name: string; fn: Fn; variable: MeshVariable }[] {
    return this.inputs().flatMap(([name, fn]) => {
      const fields = fn.node.fields()
      return this.unknowns.filter(({ field }) => fields.has(field)).map((variable) => ({ name, fn, variable }))
    })
  }

  /** @internal Returns the function that takes back whatever is solved from now on. */
  snapshot(): () => void {
    const values = this.unknowns.map((variable) => variable.data.slice())
    return () => this.unknowns.forEach((variable, index) => variable.data.set(values[index]))
  }

  /** @internal */
  protected addCoefficient(kind: CoefficientKind, value: FnLike): Coefficient {
    const coefficient = new Coefficient(kind, this.sampler, value)
    this.coefficients.push(coefficient)
    return coefficient
  }
}
refuseUnknownWrites(System)

/** A system with no time in it. A `Solver` solves it. */
export abstract class SteadySystem extends System {
  /** @internal Solves with the coefficients as they are now. `held` is a nodal vector of the Dirichlet values. */
  abstract solveLinear(held: Float64Array, settings: LinearSettings): LinearStep
}

/** @internal A variable on the mesh's nodes that is a scalar, or a vector of the mesh's dimension. */
export function checkUnknown(name: string, value: unknown, kind: 'scalar' | 'vector'): MeshVariable {
  const variable = checkNodalVariable(name, value)
  const expected = kind === 'scalar' ? 1 : variable.field.dim
  if (variable.components === expected) return variable
  throw new ModelError(
    `${name} must have ${counted(expected, 'component')}, but has ${variable.components}. ` +
      `Make it with mesh.addVariable(${expected}).`,
  )
}

/** @internal */
export function checkSameMesh(variable: MeshVariable, name: string, grid: Grid): void {
  if (variable.field.space.grid === grid) return
  throw new ModelError(`${name} belongs to another mesh than the system's other variable. Make both on one mesh.`)
}
