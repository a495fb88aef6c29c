// Makes a sweep's folder, or brings it up to date, and finds what is left to run.
import { mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { readModel } from '../../project/model-file'
import type { Project } from '../../project/project'
import { writeProject } from '../../project/project-file'
import {
  inspectCase,
  isSweepFolder,
  readSweep,
  SWEEP_FILES,
  writeSweep,
  type Case,
  type CaseRecord,
  type Sweep,
} from '../../project/sweep-files'
import { checkSettingsEarly } from '../../run/settings'
import { ModelError } from '../../support/errors'
import { counted } from '../../support/format'
import { shortPath } from '../terminal'
import { combinations, placeCases } from './cases'
import { hashFile, hashModel } from './hashes'
import { exclusively, LOCK } from './lock'

export interface Wish {
  /** Absolute, as is the next. */
  model: string
  folder: string
  lists: Record<string, string>
  figures: boolean
  outdated?: 'keep' | 'rerun'
}

export interface Prepared {
  folder: string
  sweep: Sweep
  /** Places among the sweep's cases: those that were asked for, and those of them that have yet to be started. */
  wanted: number[]
  missing: number[]
}

/** Gives the names of the cases that a scheduler already holds. */
export type QueueReader = (sweep: Sweep) => ReadonlySet<string>

export function prepareSweep(wish: Wish, queuedIn: QueueReader): Prepared {
  const project = readModel(wish.model)
  checkSettingsEarly(project.source, Object.keys(wish.lists))
  const settings = combinations(wish.lists)
  return exclusively(wish.folder, () => update(wish, project, settings, queuedIn))
}

function update(wish: Wish, project: Project, settings: Case['settings'][], queuedIn: QueueReader): Prepared {
  const { model, folder, figures } = wish
  const sweep = { ...earlierSweep(folder), model, launchFolder: process.cwd(), figures }
  const wanted = placeCases(sweep.cases, settings)
  const queued = queuedIn(sweep)
  const idle = wanted
    .map((index) => ({ index, name: sweep.cases[index].name, ...inspectCase(join(folder, sweep.cases[index].name)) }))
    .filter(({ name, state }) => state !== 'running' && !queued.has(name))

  const changeSince = changeFinder(model, hashModel(project))
  // Without results or a checkpoint, nothing of an earlier attempt lives on.
  const outdated = idle.filter(
    ({ record }) => (record?.state === 'finished' || record?.hasCheckpoint) && changeSince(record),
  )
  if (outdated.length > 0 && !wish.outdated) {
    throw new ModelError(
      `${shortPath(changeSince(outdated[0].record as CaseRecord))} has changed since ${counted(outdated.length, 'case')} ran, ` +
        `such as ${outdated[0].name}. Add --outdated rerun to start those anew, or --outdated keep to keep their ` +
        'results and checkpoints; or choose another folder with --out.',
    )
  }
  const anew = new Set(wish.outdated === 'rerun' ? outdated : [])
  writeSweep(folder, sweep)
  // A copy, so that editing the script does not change the cases that are still to start.
  writeProject(join(folder, SWEEP_FILES.model), { ...project, results: undefined })
  for (const { name } of anew) setAside(folder, name)
  const missing = idle.filter((entry) => entry.state !== 'finished' || anew.has(entry)).map(({ index }) => index)
  return { folder, sweep, wanted, missing }
}

function earlierSweep(folder: string): Pick<Sweep, 'cases' | 'jobs'> {
  if (isSweepFolder(folder)) return readSweep(folder)
  if (readdirSync(folder).every((name) => name === LOCK)) return { cases: [], jobs: [] }
  throw new ModelError(`${folder} exists, and is not a sweep. Name a new or empty folder with --out.`)
}

/** Its function gives the file that has changed since a case ran, or else ''. */
function changeFinder(model: string, modelHash: string): (record: CaseRecord) => string {
  const hashes = new Map<string, string>()
  const hashOf = (path: string): string => hashes.get(path) ?? (hashes.set(path, hashFile(path)).get(path) as string)
  return (record) =>
    record.modelHash === modelHash
      ? (record.inputHashes.find(([path, hash]) => hashOf(path) !== hash)?.[0] ?? '')
      : model
}

function setAside(folder: string, name: string): void {
  const shelf = join(folder, SWEEP_FILES.outdated)
  mkdirSync(shelf, { recursive: true })
  rmSync(join(shelf, name), { recursive: true, force: true })
  renameSync(join(folder, name), join(shelf, name))
}
