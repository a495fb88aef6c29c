import { isDeepStrictEqual } from 'node:util'
import { warnings } from '../support/channel'
import type { State } from '../support/state'
import { titleOf } from './model-state'
import { followParts, type Part } from './parts'

/** A loop may make any number of things. */
const MAX_WATCHED = 50

/**
 * What is made after `restore()` is in no checkpoint. That is right for a step's temporaries; but one that was there in
 * the first step and changes in the second lives on, and the user should know.
 */
export class Latecomers {
  private parts: Part[] = []
  private afterFirstStep?: State[]
  private readonly stopFollowing = followParts((part) => this.parts.length < MAX_WATCHED && this.parts.push(part))

  get isFirstStep(): boolean {
    return !this.afterFirstStep
  }

  noteStep(): void {
    const { parts, afterFirstStep } = this
    if (!afterFirstStep) {
      this.stopFollowing()
      this.afterFirstStep = parts.map(copyOf)
      return
    }
    const living = parts.filter((part, index) => !isDeepStrictEqual(part.save(), afterFirstStep[index]))
    this.parts = []
    this.afterFirstStep = []
    if (living.length === 0) return
    warnings.emit(
      `The checkpoint lacks the ${[...new Set(living.map(titleOf))].join(' and the ')}, made after restore(), so a ` +
        'restart begins that anew. Make whatever a step hands on to the next before restore().',
    )
  }
}

function copyOf(part: Part): State {
  const entries = Object.entries(part.save())
  return Object.fromEntries(entries.map(([key, value]) => [key, typeof value === 'object' ? value.slice() : value]))
}
