// `diapir run`
import { resolve } from 'node:path'
import { checkWritable } from '../io/atomic-write'
import { readModel } from '../project/model-file'
import { isProjectPath } from '../project/project'
import { ModelError } from '../support/errors'
import { perform } from './perform'
import { exit } from './signals'
import { processStreams, terminalReporter } from './terminal'

export interface RunOptions {
  out?: string
  set?: Record<string, string>
  save?: string
  resume?: boolean
  figures?: boolean
  threads?: number
  profile?: boolean
}

export async function runCommand(model: string, options: RunOptions): Promise<void> {
  const { out = '.', set: settings, save, resume, figures = true, threads, profile } = options
  const path = resolve(model)
  const project = readModel(path)
  const target = save === undefined ? undefined : checkTarget(resolve(save))
  const show = terminalReporter(path, processStreams(), target !== undefined)
  const plan = { path, project, target, settings, resume, figures, threads, profile, outputFolder: resolve(out) }
  const { exitCode, hadCheckpoint } = await perform(plan, show)
  if (resume && exitCode === 0 && !hadCheckpoint) {
    show({ type: 'warning', message: '--resume had no effect, as the script restores no Checkpoint.' })
  }
  exit(exitCode)
}

/** Now, rather than after a long run. */
function checkTarget(path: string): string {
  if (!isProjectPath(path)) throw new ModelError(`--save needs a name that ends in .diapir, but got ${path}.`)
  checkWritable(path)
  return path
}
