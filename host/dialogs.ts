// What the host asks of the user.
import { existsSync } from 'node:fs'
import { extname } from 'node:path'
import type { MessagePrompt, PathPrompt } from '../link/prompts'

const KINDS: Record<string, string> = {
  diapir: 'Diapir project, with results',
  ts: 'Script only',
  png: 'PNG image',
  csv: 'CSV table',
  vtu: 'VTK unstructured grid',
}

/** Each gives nothing where the user cancels. */
export interface Prompter {
  message(prompt: MessagePrompt): Promise<string | undefined>
  path(prompt: PathPrompt): Promise<string | undefined>
  /** Whether its dialog for saving asks by itself before it names a file that exists. */
  readonly guardsFiles: boolean
}

export class Dialogs {
  private busy = false

  constructor(private readonly prompter: Prompter) {}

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

  tell(type: MessagePrompt['type'], message: string, detail: string): void {
    void this.prompter.message({ type, message, detail, choices: [] })
  }

  ask(message: string, detail: string, ...choices: string[]): Promise<string | undefined> {
    return this.prompter.message({ type: 'warning', message, detail, choices })
  }

  whatToOpen(start: string | undefined, kind: 'model' | 'folder'): Promise<string | undefined> {
    const kinds = [
      { name: 'Models', extensions: ['diapir', 'ts'] },
      { name: 'All files', extensions: ['*'] },
    ]
    return this.prompter.path(kind === 'model' ? { type: 'open', start, kinds } : { type: 'folder', start, kinds: [] })
  }

  /** @param others extensions to offer besides the suggestion's */
  async whereToSave(suggestion: string, ...others: string[]): Promise<string | undefined> {
    const extensions = [...new Set([extname(suggestion).slice(1).toLowerCase(), ...others])]
    const kinds = extensions.map((extension) => ({ name: KINDS[extension] ?? extension, extensions: [extension] }))
    const chosen = await this.prompter.path({ type: 'save', start: suggestion, kinds })
    if (!chosen) return undefined
    // Linux's dialogs add no extension, and so have not asked about the file that has one.
    const path = extensions.includes(extname(chosen).slice(1).toLowerCase()) ? chosen : `${chosen}.${extensions[0]}`
    if (!existsSync(path) || (path === chosen && this.prompter.guardsFiles)) return path
    return (await this.ask(`${path} exists.`, 'Saving replaces it.', 'Replace')) === 'Replace' ? path : undefined
  }
}
