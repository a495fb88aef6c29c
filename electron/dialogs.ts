// A window's native dialogs.
import { existsSync } from 'node:fs'
import { extname } from 'node:path'
import { dialog, type BrowserWindow, type FileFilter } from 'electron'

const KINDS: Record<string, string> = {
  diapir: 'Diapir project, with results',
  ts: 'Script only',
  png: 'PNG image',
  csv: 'CSV table',
  vtu: 'VTK unstructured grid',
}

export class Dialogs {
  private busy = false

  constructor(private readonly window: BrowserWindow) {}

  /** One action at a time, so that dialogs never pile up. A failure is shown, and gives nothing. */
  async attempt<Result>(failure: string, action: () => Promise<Result> | Result): Promise<Result | undefined> {
    if (this.busy) return undefined
    this.busy = true
    try {
      return await action()
    } catch (error) {
      this.tell('error', failure, (error as Error).message)
      return undefined
    } finally {
      this.busy = false
    }
  }

  tell(type: 'error' | 'warning', message: string, detail: string): void {
    void dialog.showMessageBox(this.window, { type, message, detail })
  }

  async ask(message: string, detail: string, ...choices: string[]): Promise<string> {
    const buttons = [...choices, 'Cancel']
    const options = { type: 'warning' as const, message, detail, buttons, cancelId: choices.length, noLink: true }
    return buttons[(await dialog.showMessageBox(this.window, options)).response]
  }

  async whatToOpen(defaultPath: string | undefined, kind: 'model' | 'folder'): Promise<string | undefined> {
    const filters = [
      { name: 'Models', extensions: ['diapir', 'ts'] },
      { name: 'All files', extensions: ['*'] },
    ]
    const choice = await dialog.showOpenDialog(
      this.window,
      kind === 'model'
        ? { defaultPath, filters, properties: ['openFile'] }
        : { defaultPath, properties: ['openDirectory', 'createDirectory'] },
    )
    return choice.canceled ? undefined : choice.filePaths[0]
  }

  /** @param others extensions to offer besides the default path's */
  async whereToSave(defaultPath: string, ...others: string[]): Promise<string | undefined> {
    const extensions = [...new Set([extname(defaultPath).slice(1).toLowerCase(), ...others])]
    const filters = extensions.map((extension): FileFilter => ({
      name: KINDS[extension] ?? extension,
      extensions: [extension],
    }))
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath,
      filters,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    if (canceled || !filePath) return undefined
    if (extensions.includes(extname(filePath).slice(1).toLowerCase())) return filePath
    // Linux's dialogs add no extension, and so have not asked about the file that has one.
    const path = `${filePath}.${extensions[0]}`
    return !existsSync(path) || (await this.ask(`${path} exists.`, 'Saving replaces it.', 'Replace')) === 'Replace'
      ? path
      : undefined
  }
}
