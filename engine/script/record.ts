import { Channel } from '../support/channel'
import { checkType, isPlainObject, wrongValue } from '../support/checks'
import { checkOptions } from '../support/names'

export interface RecordOptions {
  /** Names the horizontal axis. Default 'time'. */
  xLabel?: string
  /** Logarithmic axes. Default false. */
  logX?: boolean
  logY?: boolean
}

/** @internal One point of one curve. */
export interface Recording {
  plot: string
  /** The plot's own name, where the value was a plain number. */
  series: string
  time: number
  value: number
  options?: RecordOptions
}

/** @internal */
export const recordings = new Channel<Recording>()

/**
 * Adds a point to the line plot of this name, which is drawn while the script runs and can be exported as CSV.
 * An object as the value draws several curves in one plot. Options, once given, hold for the whole plot.
 *
 * @example record('Nusselt number', time, { computed: nusselt, published: 4.884409 })
 */
export function record(
  name: string,
  time: number,
  value: number | Readonly<Record<string, number>>,
  options?: RecordOptions,
): void {
  if (typeof name !== 'string' || name === '') throw wrongValue("A plot's name", 'some text', name)
  if (!Number.isFinite(time)) throw wrongValue(`The time of '${name}'`, 'a finite number', time)
  if (options !== undefined) {
    checkOptions('record', options, ['xLabel', 'logX', 'logY'])
    checkType('xLabel', options.xLabel ?? '', 'string')
    checkType('logX', options.logX ?? false, 'boolean')
    checkType('logY', options.logY ?? false, 'boolean')
  }
  const curves = isPlainObject(value) ? Object.entries(value) : [[name, value] as const]
  for (const [series, number] of curves) {
    if (typeof number === 'number') continue
    const remedy = Array.isArray(number) ? ' (evaluate() gives an array: take [0])' : ''
    throw wrongValue(`The value of '${series}'`, `a number${remedy}`, number)
  }
  for (const [series, number] of curves) {
    recordings.emit({ plot: name, series, time, value: number as number, options: options && { ...options } })
  }
}
