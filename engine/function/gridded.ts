// Values on a rectilinear grid, as a function: linear along each axis.
import { counted, formatNumber } from '../support/format'
import { anyFailure } from './compile'
import { Fn, type FnLike } from './fn'
import type { Operation } from './graph'

export interface GriddedAxis {
  /** Names it in messages. */
  readonly label: string
  /** Two or more, rising. One that comes twice marks a jump. */
  readonly coords: Float64Array
  /** Where along it the function is read. */
  readonly position: FnLike
}

/** Of an axis's extent: a position this far beyond an end is there by rounding. */
const SLACK = 1e-9

/** @param values one array a component, with the first axis fastest */
export function gridded(
  axes: readonly GriddedAxis[],
  values: readonly Float64Array[],
  outside: 'error' | 'clamp' | number,
): Fn {
  const places = axes.map((axis) => new Fn(placeOn(axis, outside), [axis.position]))
  const strides = [1, axes[0].coords.length, axes[0].coords.length * (axes[1]?.coords.length ?? 0)]
  const blend = [linear, bilinear, trilinear][axes.length - 1]
  const operation: Operation = {
    size: () => values.length,
    emit(args, code) {
      const at = args.map(([place], axis) => `${place}, ${strides[axis]}`).join(', ')
      const blends = values.map((component) => `${code.capture(blend)}(${code.capture(component)}, 0, ${at})`)
      if (typeof outside !== 'number') return blends
      const [filler] = code.parameters(1, () => [outside])
      return blends.map((inside) => `${args.map(([, beyond]) => beyond).join(' || ')} ? ${filler} : ${inside}`)
    },
  }
  return new Fn(operation, places)
}

/** Two components: the fractional index along the axis, and whether the position is beyond its ends. */
function placeOn({ label, coords }: GriddedAxis, outside: 'error' | 'clamp' | number): Operation {
  const [low, high] = [coords[0], coords[coords.length - 1]]
  const limits = [low - SLACK * (high - low), high + SLACK * (high - low)]
  const message = (position: number, where: string): string =>
    `${label} runs from ${formatNumber(low)} to ${formatNumber(high)}, but is read at ${formatNumber(position)}, at the ` +
    `point ${where}. Check its units, or add { outside: 'clamp' } to go on with the value at the end.`
  return {
    size: ([size]) =>
      size === 1 ? 2 : `${label} is read at a function of ${counted(size, 'component')}. Pick one with at().`,
    emit([[position]], code) {
      const [from, to] = code.parameters(2, () => limits)
      const index = `${code.capture(fractionalIndex)}(${code.capture(coords)}, ${position})`
      return [index, `${position} < ${from} || ${position} > ${to} ? 1 : 0`]
    },
    failure(
      [
        {
          parts: [position],
          failure,
        },
      ],
      code,
    ) {
      if (outside !== 'error') return failure
      const [from, to] = code.parameters(2, () => limits)
      return anyFailure([failure, code.require(`${position} >= ${from} && ${position} <= ${to}`, position, message)])
    },
  }
}

/** Stops at the ends, and takes the upper side of a jump. */
function fractionalIndex(coords: Float64Array, x: number): number {
  let low = 0
  let high = coords.length - 1
  if (x < coords[low]) return low
  if (x >= coords[high]) return high
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (x < coords[middle]) high = middle
    else low = middle
  }
  return low + (x - coords[low]) / (coords[high] - coords[low])
}

// Each reads the next entry only where it has some weight, so the last index is safe, and a stored value is exact.
// A position of NaN gives NaN.

function linear(values: Float64Array, first: number, u: number, du: number): number {
  const i = u | 0
  const near = values[first + i * du]
  return u === i ? near : near + (u - i) * (values[first + (i + 1) * du] - near)
}

function bilinear(values: Float64Array, first: number, u: number, du: number, v: number, dv: number): number {
  const j = v | 0
  const near = linear(values, first + j * dv, u, du)
  return v === j ? near : near + (v - j) * (linear(values, first + (j + 1) * dv, u, du) - near)
}

function trilinear(
  values: Float64Array,
  first: number,
  u: number,
  du: number,
  v: number,
  dv: number,
  w: number,
  dw: number,
): number {
  const k = w | 0
  const near = bilinear(values, first + k * dw, u, du, v, dv)
  return w === k ? near : near + (w - k) * (bilinear(values, first + (k + 1) * dw, u, du, v, dv) - near)
}
