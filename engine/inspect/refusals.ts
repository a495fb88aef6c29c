import { ModelError } from '../support/errors'

/** Nothing, where the model is at fault. The script meets that error itself, if it matters, on its own line. */
export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt()
  } catch (error) {
    if (error instanceof ModelError) return undefined
    throw error
  }
}
