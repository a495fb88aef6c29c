// Systems and their conditions, in the words of the field.
import type { Stretch, SystemReport, WallReport } from '../../engine/inspect/model'
import { formatQuantity, formatRange, isConstant } from '../../engine/picture/ticks'
import { counted } from '../../engine/support/format'

export interface Vocabulary {
  equations: string[]
  /** A wall with no condition. */
  natural: string
  flux: string
  inflow: string
}

const GENERAL: Vocabulary = { equations: [], natural: 'no flux', flux: 'flux in', inflow: 'Flow in' }
const VOCABULARIES = new Map<string, Partial<Vocabulary>>([
  ['SteadyStateHeat', { equations: ['−∇·(diffusivity ∇T) = heating'], natural: 'insulating', inflow: 'Heat in' }],
  [
    'SteadyStateDarcyFlow',
    { equations: ['∇·q = 0', 'q = diffusivity (bodyForce − ∇p)'], natural: 'impermeable', inflow: 'Fluid in' },
  ],
  [
    'Stokes',
    {
      equations: [
        '∇·(2 viscosity ε̇ + stressHistory) − ∇p + bodyForce = 0',
        '∇·v + oneOnLambda p = source',
        'ε̇ = (∇v + ∇vᵀ) / 2',
      ],
      natural: 'no traction',
      flux: 'traction',
    },
  ],
  [
    'AdvectionDiffusion',
    {
      equations: ['∂φ/∂t + velocity·∇φ = ∇·(diffusivity ∇φ) + source'],
      natural: 'no diffusive flux',
      inflow: 'Diffusing in',
    },
  ],
])

export function vocabularyOf({ title }: SystemReport): Vocabulary {
  return { ...GENERAL, ...VOCABULARIES.get(title) }
}

export function describeSpan([low, high]: [number, number]): string {
  if (!Number.isFinite(high - low))
    return Number.isNaN(low) || low === high ? formatQuantity(low) : `${formatQuantity(low)} to ${formatQuantity(high)}`
  return isConstant(low, high) ? formatQuantity(low, 6) : formatRange(low, high).join(' to ')
}

/** @param faceCount of the whole wall */
export function describeStretch(
  { kind, count, values }: Stretch,
  faceCount: number,
  { natural, flux }: Vocabulary,
): string {
  const span = values ? describeSpan(values) : ''
  if (kind === 'pinned') return `fixed at ${span}, at ${counted(count, 'node')}`
  const words = {
    fixed: `fixed at ${span}`,
    flux: `${flux} ${span}`,
    natural: `${natural}, by default`,
    periodic: 'periodic',
    conflict: `both fixed and given a ${flux.split(' ')[0]}`,
  }
  return count === faceCount ? words[kind] : `${words[kind]}, on ${count} of ${counted(faceCount, 'face')}`
}

/** The usual name for what a whole wall does to a velocity, if it has one. Only a flat wall has a normal axis. */
export function nameOfWall({ components }: WallReport, normalAxis?: number): string | undefined {
  if (components.length === 1) return undefined
  const states = components.map(([first, ...more]) =>
    more.length > 0
      ? 'mixed'
      : first?.kind === 'fixed' && first.values?.every((value) => value === 0)
        ? 'still'
        : first?.kind,
  )
  const along = states.filter((_, axis) => axis !== normalAxis)
  if (states.every((state) => state === 'still')) return 'no slip'
  if (states.every((state) => state === 'natural')) return 'open'
  if (normalAxis === undefined || states[normalAxis] !== 'still') return undefined
  return along.every((state) => state === 'natural')
    ? 'free slip'
    : along.every((state) => state === 'fixed' || state === 'still')
      ? 'moving'
      : undefined
}
