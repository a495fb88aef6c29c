// The renderer's only way to the outside. Electron's preload implements it.
import type { RunEvent } from '../engine/run/events'

export interface ScriptStatus {
  /** A file name, also for a script that has no file yet. */
  name: string
  /** Absent until the script is saved. */
  path?: string
  unsaved: boolean
}

export interface ScriptUpdate extends ScriptStatus {
  /** Present when another script takes the editor's place. */
  source?: string
}

/** What the host's own menus ask of the window. */
export type Command = 'run' | 'stop' | 'undo' | 'redo' | 'selectAll' | 'find'

export interface EventBatch {
  kind: 'events'
  events: RunEvent[]
  /** Lines of output, older than `events`, that came too fast to keep. */
  droppedLines: number
  /** Likewise, rows of figures. */
  droppedRows: number
}

export type RunMessage =
  /** `path` is the name that the run's locations give the script. */
  | { kind: 'started'; path: string }
  | EventBatch
  /** Events are waiting for the next batch, and are lost if the process ends first. */
  | { kind: 'holding' }
  /** The script called process.exit. */
  | { kind: 'exited'; code: number }
  | { kind: 'crashed' }

/** The host keeps the script's text and asks before unsaved work is replaced, so both outlive the page. */
export interface Host {
  /** The script that is open, if any, with its source. */
  currentScript(): Promise<ScriptUpdate | undefined>
  onScript(listener: (update: ScriptUpdate) => void): void
  /** Reports the editor's text, after every change. */
  edit(source: string): void
  /** Opens a script that has no file, such as an example. */
  startFrom(name: string, source: string): void
  open(): void
  save(): void

  /** Runs the present text, in place of any run under way. The listener hears of this run only. */
  run(listener: (message: RunMessage) => void): void
  /** Ends the run's process. */
  stop(): void

  onCommand(listener: (command: Command) => void): void
}

/** Put in place before the page's own code runs. */
export const host = (globalThis as unknown as { diapirHost: Host }).diapirHost
