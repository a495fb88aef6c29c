// `diapir sweep case`: one case in a process of its own, whether this machine or Slurm started it.
import { appendFileSync, openSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { readProject } from '../../project/project-file'
import { readSweep, SWEEP_FILES } from '../../project/sweep-files'
import type { RunEvent } from '../../results/events'
import { ModelError } from '../../support/errors'
import { perform } from '../perform'
import { exit } from '../signals'
import { terminalReporter } from '../terminal'
import { CaseRecorder } from './case-recorder'
import { hashModel } from './hashes'

export async function runCase(sweepFolder: string, index: string): Promise<void> {
  const { model: path, launchFolder, figures, cases } = readSweep(resolve(sweepFolder))
  if (!/^\d+$/.test(index) || Number(index) >= cases.length) {
    throw new ModelError(`The sweep's cases are numbered from 0 to ${cases.length - 1}, so there is no case ${index}.`)
  }
  const { name, settings } = cases[Number(index)]
  const folder = resolve(sweepFolder, name)
  const project = readProject(resolve(sweepFolder, SWEEP_FILES.model))
  const recorder = CaseRecorder.claim(folder, hashModel(project), [dirname(path), launchFolder])
  if (!recorder) return console.error(`${name} is finished, or another process is running it.`)

  // So that what the script writes through node:fs does not collide with another case's.
  process.chdir(folder)
  const log = openSync(SWEEP_FILES.log, 'a')
  const write = (text: string): void => appendFileSync(log, text)
  const show = terminalReporter(path, { stdout: write, stderr: write }, true)
  const listen = (event: RunEvent): void => {
    recorder.add(event)
    show(event)
  }
  const target = join(folder, SWEEP_FILES.project)
  const plan = { path, project, settings, launchFolder, figures, target, outputFolder: folder, resume: true }
  const { exitCode, results } = await perform(plan, listen)
  recorder.finish(exitCode, results)
  exit(exitCode)
}
