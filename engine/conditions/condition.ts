import { checkNodalVariable, type MeshVariable } from '../mesh/mesh-variable'
import { setOn, type IndexSet } from '../mesh/index-set'
import { Channel } from '../support/channel'
import { callSite, ModelError, type CallSite } from '../support/errors'
import { counted } from '../support/format'
import { refuseUnknownWrites } from '../support/names'

/** One set for a scalar; one set, or null, a component for a vector. */
export type SetsPerComponent = IndexSet | readonly (IndexSet | null)[]

/** @internal Each new condition. */
export const conditionsMade = new Channel<Condition>()

/** What both kinds of condition have: a variable, and the nodes at which each of its components is meant. */
export abstract class Condition {
  abstract readonly kind: 'dirichlet' | 'neumann'
  readonly variable: MeshVariable
  /** One a component. They must not change once a system holds the condition. */
  readonly sets: readonly (IndexSet | null)[]
  /** @internal */
  readonly origin: CallSite = callSite()

  constructor(variable: MeshVariable, sets: SetsPerComponent) {
    const { field } = checkNodalVariable("A condition's variable", variable)
    const given: readonly unknown[] = Array.isArray(sets) ? sets : [sets]
    const checked = given.map((set) => (set === null ? null : setOn(field.space.grid, set, "A condition's set")))
    if (given.length !== field.components) {
      throw new ModelError(
        `${field.label} has ${counted(field.components, 'component')}, but its condition has ` +
          `${counted(given.length, 'index set')}. Give one set, or null, a component, as in [sides, null].`,
      )
    }
    this.variable = variable
    this.sets = Object.freeze(checked)
    conditionsMade.emit(this)
  }

  /** @internal Called before each solve, since nodes may move. */
  checkGeometry(): void {}
}
refuseUnknownWrites(Condition)
