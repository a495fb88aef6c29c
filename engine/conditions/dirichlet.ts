import { Condition } from './condition'

/**
 * Holds the flagged components at the values that the variable has when the solve starts.
 * Any node may be held, also inside the mesh.
 */
export class DirichletCondition extends Condition {
  readonly kind = 'dirichlet'
}
