import { existsSync, renameSync } from 'node:fs'
import { checkWritable, removeDrafts } from '../io/atomic-write'
import { fileError } from '../io/file-errors'
import { useInput } from '../io/inputs'
import { outputPath, writtenFiles } from '../io/output'
import { declaredValues } from '../script/param'
import { showValue, type ParameterValues } from '../script/parameter'
import { warnings } from '../support/channel'
import { checkType, wrongValue } from '../support/checks'
import { ModelError } from '../support/errors'
import { checkOptions, refuseUnknownWrites } from '../support/names'
import { damaged, readCheckpoint, writeCheckpoint } from './checkpoint-file'
import { Latecomers } from './latecomers'
import { madeTooEarly, ModelState, titleOf } from './model-state'
import { followParts, type Part } from './parts'
import { NO_RUN, type History, type RunLink } from './run-link'
import { checkValues, glanceAt, namesOf } from './values'

export interface CheckpointOptions {
  /** How often `saveIfDue` saves, by the clock on the wall. Default 60. */
  everySeconds?: number
  /** Whether `restore` goes on from the file, where there is one. It always does with `--resume`, and in a sweep. */
  resume?: boolean
  /** Another checkpoint to begin from when this one does not resume, such as a spin-up that several runs share. */
  startFrom?: string
}

/** What there is once `restore` has run. */
interface Loop {
  readonly model: ModelState
  readonly history: History
  readonly names: string
  readonly latecomers: Latecomers
}

let run = NO_RUN
/** What shows that a Checkpoint was made too late to hold the model. */
let made: { checkpoint?: true; mesh?: true; beforeCheckpoint?: string } = {}
followParts((part) => {
  if (!made.checkpoint) made.beforeCheckpoint ??= titleOf(part)
  if (part.kind === 'mesh') made.mesh = true
})

/** @internal Before the script starts. */
export function linkCheckpoints(link: RunLink): void {
  run = link
  made = {}
}

/**
 * Lets a time loop stop and go on later. It holds every mesh, variable, swarm, integrator, constant and `Random` that is
 * made between it and its `restore`, and what the run has printed, shown and recorded since.
 *
 * @example
 * const checkpoint = new Checkpoint('slab.checkpoint')
 * // Set the model up here.
 * let { time, step } = checkpoint.restore({ time: 0, step: 0 })
 * while (time < endTime) {
 *   // Take a step here.
 *   checkpoint.saveIfDue({ time, step })
 * }
 */
export class Checkpoint {
  private readonly path: string
  private readonly options: CheckpointOptions & { everySeconds: number; resume: boolean }
  private readonly parts: Part[] = []
  private readonly stopFollowing: () => void
  private loop: Loop | undefined = undefined
  private wasResumed = false
  /** Whether the file, if there is one, holds this run and not an earlier one. */
  private ownsFile = false
  private announced = false
  private savedAt = performance.now()

  /** @param path A relative one lands in the output folder. */
  constructor(path: string, options: CheckpointOptions = {}) {
    checkOptions('Checkpoint', options, ['everySeconds', 'resume', 'startFrom'])
    const { everySeconds = 60, resume = false, startFrom } = options
    if (typeof everySeconds !== 'number' || !(everySeconds >= 0)) {
      throw wrongValue('everySeconds', 'zero or positive', everySeconds)
    }
    checkType('resume', resume, 'boolean')
    checkType('startFrom', startFrom ?? '', 'string')
    this.path = outputPath(path)
    this.options = { everySeconds, resume: resume || run.resume, startFrom }
    if (made.beforeCheckpoint) throw madeTooEarly(`A ${made.beforeCheckpoint}`)
    made.checkpoint = true
    this.stopFollowing = followParts((part) => this.parts.push(part))
  }

  /** Whether `restore` took the state from a file. */
  get resumed(): boolean {
    return this.wasResumed
  }

  /**
   * Call it once, when the model is set up and the loop is about to begin. Where the run resumes, it puts the saved state
   * back and returns the saved values. Otherwise it returns `initial`.
   */
  restore<Values extends object>(initial: Values): Values {
    if (this.loop) throw new ModelError('restore() was called before. Call it once, just before the time loop.')
    checkValues('restore', initial)
    this.stopFollowing()
    if (made.mesh && !this.parts.some(({ kind }) => kind === 'mesh')) throw madeTooEarly('The mesh')
    const { path, options } = this
    const model = new ModelState(this.parts)
    const names = namesOf(initial)
    checkWritable(path)
    removeDrafts(path)

    this.ownsFile = options.resume
    const source = options.resume && existsSync(path) ? path : options.startFrom && useInput(options.startFrom)
    const { values, history } = source ? load(source, path, model, names) : { values: initial, history: this.begin() }
    this.wasResumed = Boolean(source)
    this.loop = { model, history, names, latecomers: new Latecomers() }
    return values as Values
  }

  /** Call it at the end of a step, with the values that the next step begins from. A failure leaves the last file whole. */
  save(values: object): void {
    this.endStep('save', values, 0)
  }

  /** As `save`, but only once `everySeconds` have passed, or when the run is asked to stop. Cheap enough for every step. */
  saveIfDue(values: object): void {
    this.endStep('saveIfDue', values, this.options.everySeconds)
  }

  private begin(): History {
    const report = this.options.resume ? `There is no ${this.path} yet, so the run starts at its beginning.` : undefined
    return run.followHistory(this.path, report) as History
  }

  private endStep(method: string, values: object, pauseSeconds: number): void {
    const { loop, path } = this
    if (!loop) throw new ModelError(`${method}() needs restore() first. Call that just before the time loop.`)
    const stop = run.stopRequest()
    const due = stop !== undefined || performance.now() - this.savedAt >= 1000 * pauseSeconds
    // Faults show in the first step, and not only when the first save is due.
    if (due || loop.latecomers.isFirstStep) checkValues(method, values)
    if (namesOf(values) !== loop.names) {
      throw new ModelError(
        `${method}() was given ${namesOf(values)}, but restore() ${loop.names}. Give both the same names.`,
      )
    }
    loop.latecomers.noteStep()
    if (!due) return

    if (!this.ownsFile) setAside(path)
    this.ownsFile = true
    const [parameters, parts, history] = [declaredValues(), loop.model.save(), loop.history.save()]
    writeCheckpoint(path, { values: { ...values }, parameters, parts, history })
    this.savedAt = performance.now()
    if (stop) run.report(path, `Saved ${path}${glanceAt(values)}.`)
    else if (!this.announced) writtenFiles.emit(path)
    this.announced = true
    stop?.()
  }
}
refuseUnknownWrites(Checkpoint)

/** @param own where this run's checkpoints go */
function load(path: string, own: string, model: ModelState, names: string): { values: object; history: History } {
  const { values, parameters, parts, history: earlier } = readCheckpoint(path)
  const otherNames =
    namesOf(values) === names ? undefined : `it holds ${namesOf(values)}, but restore() asks for ${names}`
  const mismatch = model.mismatch(parts) ?? otherNames
  const changes = changedParameters(parameters)
  if (mismatch) {
    throw new ModelError(
      `The checkpoint ${path} does not fit this model: ${mismatch}.${changes && ` Since it was saved, ${changes}.`} ` +
        'Resume with the script and parameters that wrote it, or remove it to start anew.',
    )
  }
  const history = run.followHistory(own, `Resumed from ${path}${glanceAt(values)}.`, earlier)
  if (!history) throw damaged(path, 'its record of the earlier run cannot be read')
  model.load(parts)
  if (changes) warnings.emit(`Since the checkpoint was saved, ${changes}. The run goes on with the new values.`)
  return { values, history }
}

/** Leaves out the workbench's `resume` switch, which is turned on in order to get here. */
function changedParameters(saved: ParameterValues): string {
  return Object.entries(declaredValues())
    .filter(([name, value]) => name !== 'resume' && Object.hasOwn(saved, name) && saved[name] !== value)
    .map(([name, value]) => `${name} has gone from ${showValue(saved[name])} to ${showValue(value)}`)
    .join(', and ')
}

/** A forgotten `--resume` must not cost the earlier run. */
function setAside(path: string): void {
  if (!existsSync(path)) return
  try {
    renameSync(path, `${path}.old`)
  } catch (error) {
    throw fileError('write', `${path}.old`, error)
  }
  run.report(path, `This run did not resume, so the checkpoint of the one before is now ${path}.old.`)
}
