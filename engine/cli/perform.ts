// One run outside the workbench, with its log, its images and its project.
import { mergeInputs, unpackInputs } from '../project/model-file'
import type { Project } from '../project/project'
import { writeProject } from '../project/project-file'
import type { RunEvent, RunRequest } from '../results/events'
import { Results } from '../results/results'
import { FigureFiles } from './figure-files'
import { ScriptThread } from './script-thread'
import { onStopSignal } from './signals'

export interface Plan extends Pick<
  RunRequest,
  'path' | 'outputFolder' | 'launchFolder' | 'settings' | 'resume' | 'threads' | 'profile'
> {
  project: Project
  /** Absolute: the project to write. */
  target?: string
  /** Whether figures go to PNG files. */
  figures: boolean
}

type Listener = (event: RunEvent) => void

export interface Performance {
  exitCode: number
  hadCheckpoint: boolean
  /** Where there is a target. */
  results?: Results
}

/** A script that names no checkpoint may still import a file that does. */
const MAY_CHECKPOINT = /\bCheckpoint\b|['"]\.\.?\//

export async function perform({ project, target, figures, ...plan }: Plan, show: Listener): Promise<Performance> {
  const { source, parameters } = project
  const results = target ? new Results(source) : undefined
  const images = figures ? new FigureFiles(plan.path, plan.outputFolder, show) : undefined
  const inputs = unpackInputs(project)
  const request = {
    ...plan,
    source,
    parameters,
    inputFolder: inputs?.folder,
    kept: Boolean(target),
    everyFrame: figures,
  }
  let hadCheckpoint = false
  // A thread starts a tenth of a second later, which only a run that has something to save at a stop need pay.
  const run = target || inputs || MAY_CHECKPOINT.test(source) ? runStoppably : runDirectly
  const exitCode = await run(request, (event) => {
    hadCheckpoint ||= event.type === 'checkpoint'
    images?.add(event)
    show(event)
    results?.add(event)
    // Set here, since a script may end the process itself.
    if (event.type === 'end' && images?.failed) process.exitCode = event.exitCode || 1
  })
  inputs?.remove()
  const saved = (!target || !results || store(target, project, results, show)) && !images?.failed
  return { exitCode: exitCode || Number(!saved), hadCheckpoint, results }
}

/** A signal ends the process at once. */
async function runDirectly(request: RunRequest, listener: Listener): Promise<number> {
  const { runScript } = await import('../run/runner')
  let ok = false
  await runScript(request, (event) => {
    if (event.type === 'end') ok = event.ok
    listener(event)
  })
  return ok ? 0 : 1
}

function runStoppably(request: RunRequest, listener: Listener): Promise<number> {
  const thread = new ScriptThread()
  onStopSignal(() => thread.stop())
  return thread.run(request, listener)
}

/** An unfinished run is stored too, for the inspector; but not one that ended before it had anything to show. */
function store(path: string, project: Project, results: Results, show: Listener): boolean {
  const blank = !results.model && results.plots.byName.size === 0 && results.reels.byKey.size === 0
  if (blank && results.outcome !== 'finished') return true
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
