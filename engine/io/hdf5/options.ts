import { wrongValue } from '../../support/checks'
import { checkOptions } from '../../support/names'

export interface SaveOptions {
  /** The model's time, for the XDMF file. */
  time?: number
}

export interface LoadOptions {
  /** Interpolates from the mesh that the values were saved on, which must cover this one. Default false. */
  interpolate?: boolean
  /** That mesh's file, where it has been moved or renamed. */
  mesh?: string
}

/** @internal */
export function timeOf(owner: string, options: SaveOptions): number | undefined {
  checkOptions(owner, options, ['time'])
  if (options.time === undefined || Number.isFinite(options.time)) return options.time
  throw wrongValue('time', 'a finite number', options.time)
}
