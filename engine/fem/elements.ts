// The pairs of a continuous space and a discontinuous pressure space.
import { lagrangeBasis, linearBasis, type Basis } from './basis'
import { gaussLine } from './quadrature'

export type ElementType = 'Q1/dQ0' | 'Q2/dPc1' | 'Q2/dQ1'

interface Element {
  readonly order: number
  pressureBasis(dim: 2 | 3): Basis
}

const onGaussPoints = (dim: number, n: number): Basis => lagrangeBasis(Array(dim).fill(gaussLine(n).points))

/** @internal */
export const ELEMENTS: Record<ElementType, Element> = {
  'Q1/dQ0': { order: 1, pressureBasis: (dim) => onGaussPoints(dim, 1) },
  'Q2/dPc1': { order: 2, pressureBasis: linearBasis },
  'Q2/dQ1': { order: 2, pressureBasis: (dim) => onGaussPoints(dim, 2) },
}
