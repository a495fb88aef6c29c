// `diapir run`
import { resolve } from 'node:path'
import { checkWritable } from '../io/atomic-write'
import { mergeInputs, readModel, unpackInputs } from '../project/model-file'
import { isProjectPath, type Project } from '../project/project'
import { writeProject } from '../project/project-file'
import type { RunEvent } from '../results/events'
import { Results } from '../results/results'
import { runScript } from '../run/runner'
import { ModelError } from '../support/errors'
import { FigureFiles } from './figure-files'
import { terminalReporter } from './terminal'

export interface RunOptions {
  out?: string
  set?: Record<string, string>
  save?: string
  figures?: boolean
}

export async function runCommand(model: string, { out = '.', set, save, figures = true }: RunOptions): Promise<void> {
  // Taken before the runner captures the streams.
  const stdout = process.stdout.write.bind(process.stdout)
  const stderr = process.stderr.write.bind(process.stderr)
  const path = resolve(model)
  const project = readModel(path)
  const target = save === undefined ? undefined : checkTarget(resolve(save))
  const results = target ? new Results(project.source) : undefined
  const columns = process.stderr.isTTY ? process.stderr.columns || 80 : undefined
  const show = terminalReporter(path, { stdout, stderr, columns }, target !== undefined)
  const images = figures ? new FigureFiles(path, resolve(out), show) : undefined
  const inputs = unpackInputs(project)
  process.once('exit', () => inputs?.remove())
  // A reader such as `head` may close the pipe; the run's files are still wanted.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', ignoreClosedPipe)

  const { source, parameters } = project
  const request = { path, source, parameters, settings: set, outputFolder: resolve(out), inputFolder: inputs?.folder }
  await runScript({ ...request, kept: target !== undefined, everyFrame: figures }, (event) => {
    images?.add(event)
    show(event)
    results?.add(event)
    if (event.type !== 'end') return
    const saved = (!target || !results || store(target, project, results, show)) && !images?.failed
    if (event.exitCode !== undefined) process.exitCode = event.exitCode || Number(!saved)
    // Timers that a failed script left behind must not keep the process alive.
    else if (!event.ok || !saved) stdout('', () => stderr('', () => process.exit(1)))
  })
}

/** Now, rather than after a long run. */
function checkTarget(path: string): string {
  if (!isProjectPath(path)) throw new ModelError(`--save needs a name that ends in .diapir, but got ${path}.`)
  checkWritable(path)
  return path
}

/** A failed run is stored too, for the inspector; but not one that failed before it had anything to show. */
function store(path: string, project: Project, results: Results, show: (event: RunEvent) => void): boolean {
  if (results.outcome === 'failed' && !results.model && results.plots.byName.size === 0) return true
  const { inputs, notice } = mergeInputs(project.inputs, results.inputs)
  const parameters = { ...project.parameters }
  for (const { name, value, initial } of results.parameters) {
    if (value !== initial || name in parameters) parameters[name] = value
  }
  try {
    writeProject(path, { ...project, parameters, inputs, results: results.toStored() })
  } catch (error) {
    show({ type: 'error', message: (error as Error).message })
    return false
  }
  const thinned = [...results.reels.byKey.values()].some((reel) => reel.length < (reel.at(-1)?.number ?? 0))
  if (thinned || results.reels.dropped > 0)
    show({ type: 'warning', message: 'There were too many frames to store them all.' })
  if (notice) show({ type: 'warning', message: notice })
  show({ type: 'file', path })
  return true
}

function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error
}
