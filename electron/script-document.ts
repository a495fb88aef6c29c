import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { app, dialog, type BrowserWindow } from 'electron'
import { writeAtomically } from '../engine/io/atomic-write'
import { readScript } from '../engine/io/script-file'
import type { RunRequest } from '../engine/run/events'
import type { ScriptStatus, ScriptUpdate } from '../renderer/host'

const FILTERS = [
  { name: 'Model scripts', extensions: ['ts'] },
  { name: 'All files', extensions: ['*'] },
]

/** The open script and its file. It lives in the main process, so that it survives a crash or reload of the page. */
export class ScriptDocument {
  /** Empty until a script is loaded. */
  private name = ''
  private path?: string
  private source = ''
  private savedSource = ''
  private busy = false

  constructor(
    private readonly window: BrowserWindow,
    private readonly report: (update: ScriptUpdate) => void,
  ) {}

  get unsaved(): boolean {
    return this.source !== this.savedSource
  }

  current(): ScriptUpdate | undefined {
    return this.name ? { ...this.status(), source: this.source } : undefined
  }

  runRequest(): RunRequest {
    const path = this.path ?? join(app.getPath('documents'), 'Diapir', this.name)
    return { source: this.source, path, outputFolder: dirname(path) }
  }

  edit(source: string): void {
    const wasUnsaved = this.unsaved
    this.source = source
    if (this.unsaved !== wasUnsaved) this.report(this.status())
  }

  startFrom(name: string, source: string): Promise<void> {
    return this.attempt('The script could not be saved.', async () => {
      if (await this.mayDiscard()) this.load(name, source)
    })
  }

  /** Without a path, asks for one. */
  open(path?: string): Promise<void> {
    return this.attempt('The script could not be opened.', async () => {
      if (!(await this.mayDiscard())) return
      path ??= await this.askWhatToOpen()
      if (path) this.load(basename(path), readScript(path), path)
    })
  }

  save(): Promise<void> {
    return this.attempt('The script could not be saved.', () => this.write(this.path))
  }

  saveAs(): Promise<void> {
    return this.attempt('The script could not be saved.', () => this.write())
  }

  close(): Promise<void> {
    return this.attempt('The script could not be saved.', async () => {
      if (await this.mayDiscard()) this.window.destroy()
    })
  }

  private status(): ScriptStatus {
    return { name: this.name, path: this.path, unsaved: this.unsaved }
  }

  private load(name: string, source: string, path?: string): void {
    this.name = name
    this.path = path
    this.source = this.savedSource = source
    this.report({ ...this.status(), source })
  }

  /** One action at a time, so that dialogs never pile up. A failure is shown, and leaves the script as it was. */
  private async attempt(failure: string, action: () => Promise<unknown>): Promise<void> {
    if (this.busy) return
    this.busy = true
    try {
      await action()
    } catch (error) {
      void dialog.showMessageBox(this.window, { type: 'error', message: failure, detail: (error as Error).message })
    } finally {
      this.busy = false
    }
  }

  private async mayDiscard(): Promise<boolean> {
    if (!this.unsaved) return true
    const answer = await this.ask(`Save the changes to ${this.name}?`, 'Otherwise they are lost.', 'Save', "Don't Save")
    return answer === 'Save' ? this.write(this.path) : answer === "Don't Save"
  }

  private async mayOverwrite(path: string): Promise<boolean> {
    if (!existsSync(path) || readScript(path) === this.savedSource) return true
    const message = `Another program has changed ${this.name}.`
    return (await this.ask(message, 'Saving replaces its changes. Save As keeps both.', 'Overwrite')) === 'Overwrite'
  }

  /** Without a path, asks for one. False where the user cancels. */
  private async write(path?: string): Promise<boolean> {
    if (path && !(await this.mayOverwrite(path))) return false
    path ??= await this.askWhereToSave()
    if (!path) return false
    writeAtomically(path, this.source)
    this.name = basename(path)
    this.path = path
    this.savedSource = this.source
    this.report(this.status())
    return true
  }

  private async ask(message: string, detail: string, ...choices: string[]): Promise<string> {
    const buttons = [...choices, 'Cancel']
    const options = { type: 'warning' as const, message, detail, buttons, cancelId: choices.length, noLink: true }
    return buttons[(await dialog.showMessageBox(this.window, options)).response]
  }

  private async askWhatToOpen(): Promise<string | undefined> {
    const defaultPath = this.path && dirname(this.path)
    const choice = await dialog.showOpenDialog(this.window, { defaultPath, filters: FILTERS, properties: ['openFile'] })
    return choice.canceled ? undefined : choice.filePaths[0]
  }

  private async askWhereToSave(): Promise<string | undefined> {
    const defaultPath = this.path ?? join(app.getPath('documents'), this.name)
    const choice = await dialog.showSaveDialog(this.window, {
      defaultPath,
      filters: FILTERS,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    return choice.canceled ? undefined : choice.filePath
  }
}
