// What the New Model form holds, and what is wrong with it.
import { parseNumber } from '../../engine/script/parameter'
import { AXES } from '../../engine/support/format'
import { WALLS } from '../inspector/nodes'
import { formulaFault } from './formulas'

export type WallKind = 'fixed' | 'flux' | 'natural' | 'freeSlip' | 'noSlip' | 'periodic'

export interface WallChoice {
  kind: WallKind
  /** One a component; three are kept, whatever the dimension. */
  values: string[]
}

interface SystemInfo {
  label: string
  /** The variable that has the conditions. */
  unknown: string
  /** By their names in the script. One with three defaults is a vector. */
  coefficients: Record<string, { label: string; initial: string[]; positive?: boolean }>
  kinds: Partial<Record<WallKind, string>>
  /** Left, right, bottom, top, front, back. */
  walls: [WallKind, string?][]
}

const NATURAL: [WallKind] = ['natural']
const HEAT_KINDS = { fixed: 'Fixed temperature', flux: 'Heat flux in', natural: 'Insulating' }
const HOT_BASE: SystemInfo['walls'] = [NATURAL, NATURAL, ['fixed', '1'], ['fixed', '0'], NATURAL, NATURAL]

export const SYSTEMS = {
  SteadyStateHeat: {
    label: 'Steady heat conduction',
    unknown: 'temperature',
    coefficients: {
      diffusivity: { label: 'Diffusivity', initial: ['1'], positive: true },
      heating: { label: 'Heating', initial: ['0'] },
    },
    kinds: HEAT_KINDS,
    walls: HOT_BASE,
  },
  Stokes: {
    label: 'Stokes flow',
    unknown: 'velocity',
    coefficients: {
      viscosity: { label: 'Viscosity', initial: ['1'], positive: true },
      bodyForce: { label: 'Body force', initial: ['0', 'cos(pi * x) * sin(pi * y)', '0'] },
    },
    kinds: { freeSlip: 'Free slip', noSlip: 'No slip', fixed: 'Fixed velocity', flux: 'Traction', natural: 'Open' },
    walls: Array<[WallKind]>(6).fill(['freeSlip']),
  },
  SteadyStateDarcyFlow: {
    label: 'Darcy flow',
    unknown: 'pressure',
    coefficients: {
      diffusivity: { label: 'Diffusivity', initial: ['1'], positive: true },
      bodyForce: { label: 'Body force', initial: ['0', '0', '0'] },
    },
    kinds: { fixed: 'Fixed pressure', flux: 'Flux in', natural: 'Impermeable' },
    walls: [['fixed', '1'], ['fixed', '0'], NATURAL, NATURAL, NATURAL, NATURAL],
  },
  AdvectionDiffusion: {
    label: 'Advection and diffusion, in time',
    unknown: 'temperature',
    coefficients: {
      diffusivity: { label: 'Diffusivity', initial: ['0.01'], positive: true },
      source: { label: 'Source', initial: ['0'] },
      velocity: { label: 'Velocity', initial: ['-sin(pi * x) * cos(pi * y)', 'cos(pi * x) * sin(pi * y)', '0'] },
      start: { label: 'At the start', initial: ['1 - y'] },
    },
    kinds: HEAT_KINDS,
    walls: HOT_BASE,
  },
} satisfies Record<string, SystemInfo>
export type SystemName = keyof typeof SYSTEMS

export const ELEMENTS = ['Q1/dQ0', 'Q2/dPc1', 'Q2/dQ1']
const MAX_RESOLUTION = 4096

export interface Form {
  system: SystemName
  dim: 2 | 3
  element: string
  min: string[]
  max: string[]
  res: string[]
  endTime: string
  coefficients: Record<string, string[]>
  walls: WallChoice[]
}

export function infoOf({ system }: Pick<Form, 'system'>): SystemInfo {
  return SYSTEMS[system]
}

/** What depends on the system. */
export function physicsOf(system: SystemName): Pick<Form, 'system' | 'coefficients' | 'walls'> {
  const { coefficients, walls } = infoOf({ system })
  return {
    system,
    coefficients: Object.fromEntries(Object.entries(coefficients).map(([name, { initial }]) => [name, [...initial]])),
    walls: walls.map(([kind, value = '0']) => ({ kind, values: [value, '0', '0'] })),
  }
}

export function resolutionFor(dim: 2 | 3): string[] {
  return Array<string>(3).fill(dim === 2 ? '32' : '8')
}

export function blankForm(): Form {
  return {
    ...physicsOf('SteadyStateHeat'),
    dim: 2,
    element: ELEMENTS[0],
    min: ['0', '0', '0'],
    max: ['1', '1', '1'],
    res: resolutionFor(2),
    endTime: '5',
  }
}

/** How many values a wall's condition takes. */
export function valueCount({ system, dim }: Form, { kind }: WallChoice): number {
  return kind !== 'fixed' && kind !== 'flux' ? 0 : system === 'Stokes' ? dim : 1
}

/** Messages by field, such as "res 0", "viscosity 0" or "top 1". */
export function faultsOf(form: Form): Map<string, string> {
  const { dim, walls } = form
  const faults = new Map<string, string>()
  const check = (field: string, name: string, fault: string | undefined | false): void =>
    void (fault && faults.set(field, `${name}: ${fault}`))
  for (const [axis, name] of AXES.slice(0, dim).entries()) {
    const [low, high, cells] = [form.min, form.max, form.res].map((texts) => parseNumber(texts[axis]))
    check(`min ${axis}`, `Least ${name}`, !Number.isFinite(low) && 'Give a number, such as 0 or -660e3.')
    check(
      `max ${axis}`,
      `Greatest ${name}`,
      !Number.isFinite(high) ? 'Give a number, such as 1 or 3e6.' : high <= low && 'It must exceed the least.',
    )
    check(
      `res ${axis}`,
      `Elements along ${name}`,
      !(Number.isInteger(cells) && cells >= 1 && cells <= MAX_RESOLUTION) &&
        `Give a whole number from 1 to ${MAX_RESOLUTION}.`,
    )
  }
  for (const [name, { label, positive }] of Object.entries(infoOf(form).coefficients)) {
    for (const [index, text] of form.coefficients[name].slice(0, dim).entries()) {
      check(
        `${name} ${index}`,
        label,
        formulaFault(text, dim) ?? (positive && parseNumber(text) <= 0 && 'It must be positive.'),
      )
    }
  }
  const duration = parseNumber(form.endTime)
  check(
    'endTime',
    'End time',
    form.system === 'AdvectionDiffusion' && !(duration > 0 && duration < Infinity) && 'Give a positive number.',
  )
  for (const [index, wall] of walls.slice(0, 2 * dim).entries()) {
    for (const [component, text] of wall.values.slice(0, valueCount(form, wall)).entries()) {
      check(`${WALLS[index]} ${component}`, `The ${WALLS[index]} wall`, formulaFault(text, dim))
    }
  }
  check('walls', 'Walls', unheld(form))
  return faults
}

/** Why the conditions leave the solution undetermined, if they do. */
function unheld({ system, dim, walls }: Form): string | undefined {
  const kinds = walls.slice(0, 2 * dim).map(({ kind }) => kind)
  if (system === 'AdvectionDiffusion' || kinds.includes('fixed') || kinds.includes('noSlip')) return undefined
  if (system !== 'Stokes')
    return `Fix the ${SYSTEMS[system].unknown} on at least one, or any constant could be added to it.`
  const loose = AXES.slice(0, dim).find(
    (_, axis) => !kinds.slice(2 * axis, 2 * axis + 2).some((kind) => kind === 'freeSlip' || kind === 'periodic'),
  )
  return (
    loose && `Nothing stops the fluid from drifting in ${loose}. Close a wall across ${loose}, or make one no-slip.`
  )
}
