import { componentsOn } from '../fem/evaluate'
import { toFn, type Fn, type FnLike } from '../function/fn'
import type { MeshVariable } from '../mesh/mesh-variable'
import { ModelError } from '../support/errors'
import { counted } from '../support/format'
import { Condition, type SetsPerComponent } from './condition'

/**
 * A flux through the boundary faces whose nodes are all in the set. Where several act on one face, they add up.
 *
 * Heat and Darcy: positive flux flows into the domain. Stokes: the traction, stress . outward normal.
 */
export class NeumannCondition extends Condition {
  readonly kind = 'neumann'
  private present: Fn

  constructor(variable: MeshVariable, sets: SetsPerComponent, flux: FnLike) {
    super(variable, sets)
    this.present = this.checked(flux)
  }

  /** May be assigned between solves. */
  get flux(): Fn {
    return this.present
  }

  set flux(value: FnLike) {
    this.present = this.checked(value)
  }

  private checked(value: FnLike): Fn {
    const { components, space, label } = this.variable.field
    const flux = toFn(value, 'The flux')
    const given = componentsOn(flux, space.grid)
    if (given === components) return flux
    throw new ModelError(
      `${label} has ${counted(components, 'component')}, but the flux has ${given}. Give one value a component.`,
    )
  }
}
