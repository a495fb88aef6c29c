/** Where something was made. The runner picks the script's line out of the stack. */
export interface CallSite {
  readonly stack?: string
}

export function callSite(): CallSite {
  return new Error()
}

/** A fault in the model. Its message gives the cause, the values and a remedy. */
export class ModelError extends Error {
  override readonly name: string = 'ModelError'
  /** @internal Where the function or condition at fault was made. */
  origin?: CallSite
}

/** @internal An error that surfaces later than the line that caused it. */
export function errorFrom(origin: CallSite | undefined, message: string): ModelError {
  return Object.assign(new ModelError(message), { origin })
}
