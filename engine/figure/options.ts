// The options that drawings share.
import type { Fn } from '../function/fn'
import { colourMaps } from '../picture/colour-maps'
import type { Colouring } from '../picture/frame'
import { checkInteger, checkNumbers, checkType, isList, wrongValue } from '../support/checks'
import { checkChoice, checkOptions } from '../support/names'

export interface ColourOptions {
  /** 'viridis' (the default), 'inferno', 'coolwarm', 'cubelaw2', 'ocean', 'isorainbow', 'gebco' or 'grey'. */
  colours?: string
  /** Runs through the colour map from its other end. Default false. */
  reversed?: boolean
  /** Default true. */
  colourBar?: boolean
  /** The values at the ends of the colour map. By default the least and the greatest. */
  range?: readonly [low: number, high: number]
  /** A logarithmic colour scale, on which zero and less are left blank. Default false. */
  log?: boolean
  /** Names the colour bar. By default the variable's name. */
  label?: string
}

export interface LineOptions {
  /** As '#rrggbb'. By default black, and another for each further drawing of the same kind. */
  colour?: string
  /** Names it in the legend. By default the variable's name. */
  label?: string
}

const MAX_LEVELS = 200

/** @internal Checks the names of all options, and the values of those that colour. */
export function colouringOf<Options extends ColourOptions>(
  owner: string,
  value: Fn,
  options: Options,
  own: readonly (keyof Options & string)[],
): Colouring {
  checkOptions(owner, options, ['colours', 'reversed', 'colourBar', 'range', 'log', 'label', ...own])
  const { colours = 'viridis', reversed = false, colourBar = true, log = false, range } = options
  checkChoice('colour map', colours, Object.keys(colourMaps))
  for (const [name, flag] of Object.entries({ reversed, colourBar, log })) checkType(name, flag, 'boolean')
  const ends = range === undefined ? null : (checkNumbers('range', range, [2]) as [number, number])
  if (ends && ends[0] >= ends[1]) throw wrongValue('range', 'rising', range)
  if (ends && log && ends[0] <= 0) throw wrongValue('With log, range', 'positive', range)
  return { label: labelOf(value, options), colours, reversed, colourBar, log, range: ends }
}

/** @internal Checks the names of all options, and the values of those that all lines have. */
export function penOf<Options extends LineOptions>(
  owner: string,
  value: Fn | undefined,
  options: Options,
  own: readonly (keyof Options & string)[],
): { label: string; colour?: string } {
  checkOptions(owner, options, ['colour', 'label', ...own])
  const { colour } = options
  if (colour !== undefined && (typeof colour !== 'string' || !/^#[0-9a-f]{6}$/i.test(colour))) {
    throw wrongValue('colour', "six hexadecimal digits, such as '#c8102e'", colour)
  }
  return { label: labelOf(value, options), colour }
}

/** @internal */
export function checkLevels(levels: number | readonly number[]): number | number[] {
  if (!isList(levels)) return checkInteger('levels (a count; put values in an array)', levels, 1, MAX_LEVELS)
  if (levels.length === 0 || levels.length > MAX_LEVELS) throw wrongValue('levels', `1 to ${MAX_LEVELS} values`, levels)
  return checkNumbers('levels', levels, [levels.length]).sort((a, b) => a - b)
}

function labelOf(value: Fn | undefined, { label }: { label?: string }): string {
  if (label === undefined) return value && 'name' in value ? String(value.name) : ''
  checkType('label', label, 'string')
  return label
}
