import { Channel } from '../support/channel'
import { checkType, wrongValue } from '../support/checks'

/** @internal */
export const progressReports = new Channel<{ fraction: number; text: string }>()

/**
 * Moves the progress bar, in the workbench's status bar or the terminal. It is cheap enough for every time step.
 *
 * @param fraction from 0 to 1; a last step that overshoots counts as 1
 * @example progress(time / endTime, `step ${step}`)
 */
export function progress(fraction: number, text = ''): void {
  if (typeof fraction !== 'number' || Number.isNaN(fraction)) {
    throw wrongValue('The fraction of progress', 'a number from 0 to 1', fraction)
  }
  checkType('The text of progress', text, 'string')
  progressReports.emit({ fraction: Math.min(Math.max(fraction, 0), 1), text })
}
