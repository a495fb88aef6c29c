// All that lies behind one page: its model, its runs, its exports and the settings. Electron and the server share it.
import { availableParallelism } from 'node:os'
import { vtuOf } from '../engine/project/export-vtu'
import { sweepAt } from '../engine/project/sweep-files'
import type { RunRequest } from '../engine/results/events'
import type { Notices, Requests } from '../link/messages'
import type { DocumentStatus, Work } from '../renderer/host'
import { Dialogs, type Prompter } from './dialogs'
import { ModelDocument } from './document'
import { Exporter } from './exporter'
import type { Draft, Recovery } from './recovery'
import type { SettingsFile } from './settings'
import { Supervisor, type EngineProcess } from './supervisor'
import { OpenSweep } from './sweep'

/** Listeners hear only what `admit` lets through. */
export interface HostEnd {
  on<Channel extends keyof Requests>(channel: Channel, listener: (message: Requests[Channel]) => void): void
  answer<Channel extends keyof Requests>(channel: Channel, reply: (message: Requests[Channel]) => unknown): void
  /** The next message on a channel: 'gone' where the page goes first, and 'refused' where it has the wrong shape. */
  next<Channel extends keyof Requests>(channel: Channel): Promise<Requests[Channel] | 'gone' | 'refused'>
  send<Channel extends keyof Notices>(channel: Channel, message: Notices[Channel]): void
}

export interface SessionOptions<Child> {
  link: HostEnd
  prompter: Prompter
  settings: SettingsFile
  recovery: Recovery
  /** A path to open, or work to recover. With neither, the page starts at the gallery. */
  first?: string | Draft
  documentsFolder(): string
  /** Starts a process that waits for one run. */
  launch(): Child
  onStatus?(status: DocumentStatus): void
}

export class Session<Child extends EngineProcess> {
  readonly model: ModelDocument
  private readonly link: HostEnd
  private readonly settings: SettingsFile
  private readonly dialogs: Dialogs
  private readonly sweep: OpenSweep
  private readonly supervisor: Supervisor<Child>

  constructor({ link, prompter, settings, recovery, first, documentsFolder, launch, onStatus }: SessionOptions<Child>) {
    this.link = link
    this.settings = settings
    this.dialogs = new Dialogs(prompter)
    this.supervisor = new Supervisor(launch)
    this.model = new ModelDocument({
      dialogs: this.dialogs,
      recovery,
      documentsFolder,
      report(update) {
        onStatus?.(update)
        link.send('document', update)
      },
      collectWork: () => this.collectWork(),
      noteRecent: (path) => settings.noteRecent(path),
    })
    this.sweep = new OpenSweep({
      dialogs: this.dialogs,
      model: this.model,
      report: (update) => link.send('sweep', update),
      noteRecent: (path) => settings.noteRecent(path),
    })
    this.serveFiles(first)
    this.serveExports()
    this.serveSettings()
    link.on('stop', () => this.stopRun())
  }

  /** A model, or a sweep's folder. */
  open(path: string): Promise<void> {
    return sweepAt(path) ? this.sweep.open(path) : this.model.open(path)
  }

  /** @param connect hands the request to the process, and joins its events to the page */
  startRun(run: number, connect: (child: Child, request: RunRequest) => void): void {
    const crashed = (): void => this.link.send('crashed', run)
    try {
      const limit = this.settings.values.threads
      const threads = limit === 'auto' ? undefined : Math.min(limit, availableParallelism())
      const request = { ...this.model.startRun(), threads }
      connect(this.supervisor.start(crashed), request)
    } catch (error) {
      this.dialogs.tell('error', 'The run could not start.', (error as Error).message)
      crashed()
    }
  }

  stopRun(): void {
    this.supervisor.stop()
    this.model.endRun()
  }

  /** @param discarded whether the user agreed to lose what is unsaved */
  dispose(discarded: boolean): void {
    this.settings.off('change', this.announceSettings)
    this.supervisor.dispose()
    this.model.dispose(discarded)
  }

  private serveFiles(first: string | Draft | undefined): void {
    const { link, model, sweep, settings } = this
    const opening = typeof first === 'string' ? this.open(first) : first && model.recover(first)
    link.answer('currentDocument', async () => {
      await opening
      return model.current()
    })
    link.on('edit', (source) => model.edit(source))
    link.on('setParameters', (values) => model.setParameters(values))
    link.on('startFrom', ({ name, source, draft }) => void model.startFrom(name, source, draft))
    link.on('open', (path) => {
      if (path === null) void model.open()
      else if (settings.values.recent.includes(path)) void this.open(path)
    })
    link.on('save', () => void model.save())
    link.on('saveAs', () => void model.save(true))
    link.on('revert', () => void model.revert())
    link.on('dismissNotice', () => model.dismissNotice())
    link.on('openSweep', () => void sweep.open())
    link.answer('currentSweep', () => sweep.read())
    link.on('openCase', (name) => void sweep.openCase(name))
  }

  private serveExports(): void {
    const { link } = this
    const exporter = new Exporter(this.dialogs, () => this.model.folder)
    link.answer('exportFile', ({ name, contents }) => exporter.file(name, () => contents))
    link.answer('exportVtu', ({ name, model, id }) => exporter.file(name, () => vtuOf(model, id)))
    link.answer('exportFolder', (name) => exporter.folder(name))
    link.answer('exportIntoFolder', ({ name, contents }) => exporter.intoFolder(name, contents))
  }

  private serveSettings(): void {
    const { link, settings } = this
    link.answer('settings', () => settings.values)
    link.on('prefer', (preferences) => settings.change(preferences))
    link.on('clearRecent', () => settings.change({ recent: [] }))
    settings.on('change', this.announceSettings)
  }

  private readonly announceSettings = (): void => this.link.send('settings', this.settings.values)

  private async collectWork(): Promise<Work | undefined> {
    this.link.send('collectWork', null)
    const work = await this.link.next('work')
    if (work !== 'refused') return work === 'gone' ? undefined : work
    throw new Error("The window's results are not in a form that can be stored. Save the script as a .ts file.")
  }
}
