// Finds the script's own line in a stack, so that users never see the engine's.
import { dirname, relative } from 'node:path'
import { inspect } from 'node:util'
import type { ScriptLocation } from '../inspect/model'
import type { ErrorEvent } from '../results/events'
import { ModelError, type CallSite } from '../support/errors'

/** A fault that is found before the file runs, and so has no line in its stack. */
export class LoadError extends ModelError {
  constructor(
    message: string,
    readonly location: ScriptLocation,
  ) {
    super(message)
  }
}

export function locationIn(script: string, file: string, line: number): ScriptLocation {
  return file === script ? { line } : { file: relative(dirname(script), file), line }
}

/** The innermost frame that lies in one of the files, of which the first is the script. */
export function locate(site: CallSite | undefined, files: readonly string[]): ScriptLocation | undefined {
  // V8 opens the stack of its own syntax errors with "file:line".
  const frames = String(site?.stack ?? '')
    .split('\n')
    .filter((text, index) => index === 0 || /^\s+at /.test(text))
  for (const frame of frames) {
    for (const file of files) {
      const at = frame.lastIndexOf(`${file}:`)
      const line = at < 0 ? NaN : parseInt(frame.slice(at + file.length + 1))
      if (line > 0) return locationIn(files[0], file, line)
    }
  }
  return undefined
}

export function errorEvent(error: unknown, files: readonly string[]): ErrorEvent {
  if (error instanceof LoadError) return { type: 'error', message: error.message, location: error.location }
  if (!(error instanceof Error)) return { type: 'error', message: `The script threw ${inspect(error)}` }
  const isPlain = error instanceof ModelError || error.name === 'Error'
  const message = isPlain ? error.message : `${error.name}: ${error.message}`
  const location = locate(error, files)
  const origin = error instanceof ModelError ? locate(error.origin, files) : undefined
  const elsewhere = origin?.file !== location?.file || origin?.line !== location?.line
  return { type: 'error', message, location, origin: elsewhere ? origin : undefined }
}
