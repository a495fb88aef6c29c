// What an object carries from one time step to the next, for a checkpoint to keep.
import { Channel } from './channel'

/** By name. The names are a part of the checkpoint's format. */
export type State = Record<string, number | Float64Array | Int32Array | undefined>

export interface Stateful<Own extends State = State> {
  /** Names it in a checkpoint and in messages. */
  readonly kind: string
  /** May give its live arrays. */
  save(): Own
  /** Meshes, swarms and variables are already loaded. It may keep the arrays. */
  load(state: Own): void
}

/** Each new object with a state of its own, beyond meshes, swarms and variables. */
export const statefulParts = new Channel<Stateful>()

export function keepInCheckpoints<Own extends State>(part: Stateful<Own>): void {
  statefulParts.emit(part)
}
