import { componentsOn } from '../fem/evaluate'
import type { Grid } from '../fem/grid'
import { toFn, type Fn, type FnLike } from '../function/fn'
import type { Bounds, Layer } from '../picture/frame'
import { ModelError } from '../support/errors'
import { counted } from '../support/format'

/** One way of showing a mesh, or a function on it. It is evaluated each time its figure is shown. */
export abstract class Drawing {
  /** @internal */
  readonly grid: Grid

  /** @internal */
  constructor(grid: Grid) {
    this.grid = grid
  }

  /** @internal From the present values. */
  abstract layer(figureBounds: Bounds): Layer
}

/** @internal */
export function checkValue(owner: string, grid: Grid, value: FnLike, kind: 'scalar' | 'vector'): Fn {
  const fn = toFn(value, `The value of ${owner}`)
  const given = componentsOn(fn, grid)
  const expected = kind === 'scalar' ? 1 : grid.dim
  if (given === expected) return fn
  const remedy = kind === 'scalar' ? 'Draw fn.norm(value), or one component with at().' : 'Give one entry a direction.'
  throw new ModelError(`${owner} needs ${counted(expected, 'component')}, but the value has ${given}. ${remedy}`)
}

/** @internal */
export function checkSolid(owner: string, grid: Grid, instead: string): void {
  if (grid.dim === 2) throw new ModelError(`${owner} needs a 3D mesh, but this one is 2D. Use ${instead}.`)
}
