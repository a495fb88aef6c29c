import { componentsOn } from '../fem/evaluate'
import type { Grid } from '../fem/grid'
import { toFn, type Fn, type FnLike } from '../function/fn'
import { gridOf, type CartesianMesh } from '../mesh/cartesian-mesh'
import { MeshVariable } from '../mesh/mesh-variable'
import { ModelError } from '../support/errors'
import { counted } from '../support/format'
import type { Layer } from './frame'

/** One way of showing one function on a mesh. It is evaluated each time its figure is shown. */
export abstract class Drawing {
  /** @internal */
  readonly grid: Grid
  /** @internal */
  protected readonly value: Fn
  /** @internal */
  protected readonly label: string

  /** @internal */
  constructor(owner: string, mesh: CartesianMesh, value: FnLike, kind: 'scalar' | 'vector') {
    this.grid = gridOf(mesh, owner)
    this.value = toFn(value, `The value of ${owner}`)
    this.label = value instanceof MeshVariable ? value.name : ''
    const given = componentsOn(this.value, this.grid)
    const expected = kind === 'scalar' ? 1 : this.grid.dim
    if (given === expected) return
    const remedy =
      kind === 'scalar' ? 'Draw fn.norm(value), or one component with at().' : 'Give one entry a direction.'
    throw new ModelError(`${owner} needs ${counted(expected, 'component')}, but the value has ${given}. ${remedy}`)
  }

  /** @internal From the present values. */
  abstract layer(): Layer
}
