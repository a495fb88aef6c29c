import { statSync, unwatchFile, watchFile } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { writeAtomically } from '../engine/io/atomic-write'
import { mergeInputs, projectOf, readModel, unpackInputs } from '../engine/project/model-file'
import { isProjectPath, PROJECT_EXTENSION, type Project } from '../engine/project/project'
import { writeProject } from '../engine/project/project-file'
import type { RunRequest } from '../engine/results/events'
import type { DocumentStatus, DocumentUpdate, Work } from '../renderer/host'
import type { Dialogs } from './dialogs'
import type { Draft, Recovery } from './recovery'
import { RunClock } from './run-clock'

const NOT_SAVED = 'The model could not be saved.'
const NOT_OPENED = 'The model could not be opened.'

export interface DocumentLinks {
  dialogs: Dialogs
  recovery: Recovery
  documentsFolder(): string
  report(update: DocumentUpdate): void
  /** Nothing, where the page is gone. */
  collectWork(): Promise<Work | undefined>
  noteRecent(path: string): void
}

/** Tells one state of a file from another. Empty where there is none. */
function stampOf(path: string): string {
  try {
    const { mtimeMs, size } = statSync(path)
    return `${mtimeMs} ${size}`
  } catch {
    return ''
  }
}

/** The open model and its file. It lives in the host, so that it survives a crash or reload of the page. */
export class ModelDocument {
  /** Empty until a model is loaded. */
  private name = ''
  private path?: string
  private project = projectOf('')
  /** Absent for a draft. */
  private savedSource?: string = ''
  /** Rises with each run and each change of a parameter, which only a project stores. */
  private work = { done: 0, saved: 0 }
  private stamp = ''
  private notice: DocumentStatus['notice']
  private clock = new RunClock()
  private inputs?: { of: Project['inputs']; unpacked: ReturnType<typeof unpackInputs> }

  constructor(private readonly links: DocumentLinks) {}

  get unsaved(): boolean {
    const isProject = this.path !== undefined && isProjectPath(this.path)
    return this.project.source !== this.savedSource || (isProject && this.work.done !== this.work.saved)
  }

  /** Whether discarding it needs a question. */
  get precious(): boolean {
    return this.unsaved || this.clock.costly
  }

  /** Where its files go. */
  get folder(): string {
    return this.path ? dirname(this.path) : join(this.links.documentsFolder(), 'Diapir')
  }

  current(): DocumentUpdate | undefined {
    const { source, parameters, views, results } = this.project
    return this.name ? { ...this.status(), contents: { source, parameters, views, results } } : undefined
  }

  startRun(): RunRequest {
    const { source, parameters } = this.project
    this.change(() => this.work.done++)
    this.clock.start()
    if (this.inputs?.of !== this.project.inputs) {
      this.inputs?.unpacked?.remove()
      this.inputs = { of: this.project.inputs, unpacked: unpackInputs(this.project) }
    }
    const path = join(this.folder, this.name)
    return {
      source,
      parameters,
      path,
      outputFolder: this.folder,
      inputFolder: this.inputs.unpacked?.folder,
      kept: true,
    }
  }

  endRun(): void {
    if (this.clock.running) this.change(() => this.work.done++)
    this.clock.stop()
  }

  edit(source: string): void {
    this.change(() => (this.project.source = source))
  }

  setParameters(parameters: Project['parameters']): void {
    this.change(() => {
      this.project.parameters = parameters
      this.work.done++
    })
  }

  async startFrom(name: string, source: string, draft: boolean): Promise<void> {
    await this.links.dialogs.attempt(NOT_SAVED, async () => {
      if (await this.mayDiscard()) this.load(projectOf(source), name, undefined, draft ? undefined : source)
    })
  }

  /** Without a path, asks for one. The file is read first, so that a bad one disturbs nothing. */
  async open(path?: string, asRecent = true): Promise<void> {
    await this.links.dialogs.attempt(NOT_OPENED, async () => {
      path ??= await this.links.dialogs.whatToOpen(this.path && this.folder, 'model')
      if (!path) return
      const stamp = stampOf(path)
      let project = readModel(path)
      if (!(await this.mayDiscard())) return
      if (stampOf(path) !== stamp) project = readModel(path)
      this.load(project, basename(path), path, project.source)
      if (asRecent) this.links.noteRecent(path)
    })
  }

  async revert(): Promise<void> {
    const { path, links } = this
    if (!path) return
    await links.dialogs.attempt(NOT_OPENED, async () => {
      const project = readModel(path)
      const question = [
        `Read ${this.name} again?`,
        'Your unsaved changes are then lost.',
        'Discard My Changes',
      ] as const
      if (!this.unsaved || (await links.dialogs.ask(...question)) === question[2])
        this.load(project, this.name, path, project.source)
    })
  }

  recover({ name, path, stamp = '', source, parameters }: Draft): void {
    let saved: Project | undefined
    try {
      saved = path === undefined ? undefined : readModel(path)
    } catch {
      // The text is what matters, and Save will ask before it replaces anything.
    }
    this.load({ ...(saved ?? projectOf('')), source, parameters }, name, path, undefined, {
      stamp,
      notice: 'recovered',
    })
  }

  async save(as = false): Promise<void> {
    if (this.name) await this.links.dialogs.attempt(NOT_SAVED, () => this.write(as ? undefined : this.path))
  }

  async mayClose(): Promise<boolean> {
    return (await this.links.dialogs.attempt(NOT_SAVED, () => this.mayDiscard())) === true
  }

  dismissNotice(): void {
    this.change(() => (this.notice = undefined))
  }

  /** @param discarded false where the window went with no question asked, so that the next start recovers its text */
  dispose(discarded: boolean): void {
    if (discarded) this.links.recovery.clear()
    else this.links.recovery.flush()
    this.attach(undefined)
    this.inputs?.unpacked?.remove()
  }

  private status(): DocumentStatus {
    return { name: this.name, path: this.path, unsaved: this.unsaved, notice: this.notice }
  }

  /** Tells the page of a new status, and keeps the draft on disk up to date. */
  private change(action: () => unknown): void {
    const before = JSON.stringify(this.status())
    action()
    if (JSON.stringify(this.status()) !== before) this.links.report(this.status())
    const { name, path, stamp, project, links } = this
    if (project.source === this.savedSource) links.recovery.clear()
    else links.recovery.keep({ name, path, stamp, source: project.source, parameters: project.parameters })
  }

  private load(
    project: Project,
    name: string,
    path?: string,
    savedSource?: string,
    state?: { stamp: string; notice: 'recovered' },
  ): void {
    this.change(() => {
      this.attach(path)
      Object.assign(this, { project, name, savedSource, work: { done: 0, saved: 0 }, clock: new RunClock() }, state)
    })
    this.links.report(this.current() as DocumentUpdate)
  }

  private attach(path: string | undefined): void {
    if (this.path) unwatchFile(this.path, this.checkDisk)
    // Polled, since editors replace a file rather than write to it, and network disks send no events.
    if (path) watchFile(path, { interval: 700, persistent: false }, this.checkDisk)
    Object.assign(this, { path, stamp: path ? stampOf(path) : '', notice: undefined })
  }

  private readonly checkDisk = (): void => {
    this.change(() => {
      this.notice = this.diskState()
      // The window now has the only copy.
      if (this.notice === 'missing') this.savedSource = undefined
    })
  }

  private diskState(): 'changed' | 'missing' | undefined {
    const { path } = this
    if (!path || stampOf(path) === this.stamp) return undefined
    if (stampOf(path) === '') return 'missing'
    try {
      return !isProjectPath(path) && readModel(path).source === this.savedSource ? undefined : 'changed'
    } catch {
      return 'changed'
    }
  }

  private async mayDiscard(): Promise<boolean> {
    if (!this.precious) return true
    const { costly } = this.clock
    const [what, detail] = costly
      ? ['results of', 'They took a while, and only a project keeps them.']
      : ['changes to', 'Otherwise they are lost.']
    const answer = await this.links.dialogs.ask(
      `Save the ${this.unsaved && costly ? 'changes and ' : ''}${what} ${this.name}?`,
      detail,
      'Save',
      "Don't Save",
    )
    if (answer !== 'Save') return answer === "Don't Save"
    return costly && !isProjectPath(this.path ?? '') ? this.write(undefined, true) : this.write(this.path)
  }

  /** Without a path, asks for one. False where the user cancels. */
  private async write(path?: string, asProject = !this.path): Promise<boolean> {
    const { dialogs } = this.links
    if (path && this.diskState() === 'changed') {
      const message = `Another program has changed ${this.name}.`
      if ((await dialogs.ask(message, 'Saving replaces its changes. Save As keeps both.', 'Overwrite')) !== 'Overwrite')
        return false
    }
    const present = this.path ?? join(this.links.documentsFolder(), this.name)
    const suggestion = asProject ? present.replace(/\.\w+$/, '') + PROJECT_EXTENSION : present
    const target = path ?? (await dialogs.whereToSave(suggestion, 'diapir', 'ts'))
    if (!target) return false

    const { done } = this.work
    if (isProjectPath(target)) await this.writeWithWork(target)
    else writeAtomically(target, this.project.source)
    this.change(() => {
      this.attach(target)
      this.name = basename(target)
      this.savedSource = this.project.source
      this.work.saved = done
    })
    this.links.noteRecent(target)
    return true
  }

  private async writeWithWork(path: string): Promise<void> {
    const work = await this.links.collectWork()
    const { inputs, notice } = mergeInputs(this.project.inputs, work?.inputs ?? [])
    const project = { ...this.project, ...work, inputs }
    writeProject(path, project)
    this.project = project
    this.clock.noteSaved()
    if (notice) this.links.dialogs.tell('warning', 'The project is saved, but needs other files to run.', notice)
  }
}
