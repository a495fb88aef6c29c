// Between a parameter's value and its slider's position.
import type { Parameter } from '../../engine/script/parameter'
import { roundStep } from '../../engine/picture/ticks'

const STOPS_PER_DECADE = 20

export interface Slider {
  /** Positions run from 0 to this. */
  stops: number
  positionOf(value: number): number
  valueAt(position: number): number
}

/** Nothing for a parameter with no range. */
export function sliderOf({ min, max, step, log, integer }: Parameter): Slider | undefined {
  if (min === undefined || max === undefined || min >= max) return undefined
  const [low, high] = integer ? [Math.ceil(min), Math.floor(max)] : [min, max]
  const pitch = log
    ? Math.min(1 / STOPS_PER_DECADE, Math.log10(high / low) / 20)
    : (step ?? Math.max(roundStep((high - low) / 200), integer ? 1 : 0))
  const distance = (value: number): number => (log ? Math.log10(value / low) : value - low) / pitch
  const stops = Math.ceil(distance(high) - 1e-9) || 1
  return {
    stops,
    positionOf: (value) => (value >= high ? stops : Math.round(distance(value))),
    valueAt(position) {
      const digits = log ? (pitch < 1 / STOPS_PER_DECADE ? 4 : 2) : 12
      const raw = log ? low * 10 ** (position * pitch) : low + position * pitch
      const value = Math.abs(raw) < 1e-9 * pitch && !log ? 0 : Number(raw.toPrecision(digits))
      return position >= stops ? high : Math.min(Math.max(integer ? Math.round(value) : value, low), high)
    },
  }
}
