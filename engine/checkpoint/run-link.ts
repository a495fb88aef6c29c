// What a checkpoint needs of the run that it is a part of.

/** What a run has printed, shown and recorded. */
export interface History {
  save(): unknown
}

export interface RunLink {
  /** Whether `--resume` was given. */
  readonly resume: boolean
  /** Follows the run from now on. `earlier` is what was saved before, and is reported again; false where it is unsound. */
  followHistory(path: string, report?: string, earlier?: unknown): History | false
  report(path: string, text: string): void
  /** The function that ends the run, once a signal has asked for that. */
  stopRequest(): (() => void) | undefined
}

/** Serves where there is no runner, as when the engine is imported as a library. */
export const NO_RUN: RunLink = {
  resume: false,
  followHistory: () => ({ save: () => undefined }),
  report: () => {},
  stopRequest: () => undefined,
}
