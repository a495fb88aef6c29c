// The renderer's only way to the outside. Electron's preload provides it, or else `browser/connect.ts`.
import type { ModelReport } from '../engine/inspect/model'
import type { Project } from '../engine/project/project'
import type { RunEvent } from '../engine/results/events'
import type { SweepTable } from '../engine/results/sweep'
import type { Command } from './commands'

export interface DocumentStatus {
  /** A file name, also for a model that has no file yet. */
  name: string
  /** Absent until it is saved. */
  path?: string
  unsaved: boolean
  /** What the user should know: another program changed or removed the file, or the text came back after a crash. */
  notice?: 'changed' | 'missing' | 'recovered'
}

export interface DocumentUpdate extends DocumentStatus {
  /** Present when another model takes the window. */
  contents?: Omit<Project, 'inputs'>
}

/** The part of a project that only the window has. */
export interface Work extends Pick<Project, 'views' | 'results'> {
  /** The files that the last run read; without contents, one that no project can hold. */
  inputs: [name: string, contents: Uint8Array | undefined][]
}

export interface SweepUpdate {
  table: SweepTable
  /** Why the table is out of date. */
  fault?: string
}

export interface Settings {
  theme: 'system' | 'light' | 'dark'
  /** Whether a change of a parameter reruns the model. */
  autoRun: boolean
  /** 'auto' is WebGL where there is a GPU. */
  painter: 'auto' | 'webgl' | 'software'
  /** The most that a run may use. 'auto' is one for each core. */
  threads: 'auto' | number
  /** The arrangement of the panels, as the dock writes it. */
  layout?: string
  /** Paths, the latest first. */
  recent: string[]
}

export type Preferences = Partial<Omit<Settings, 'recent'>>

/** The host keeps the script's text and asks before unsaved work is replaced, so both outlive the page. */
export interface Host {
  /** The model that is open, if any, with its contents. */
  currentDocument(): Promise<DocumentUpdate | undefined>
  onDocument(listener: (update: DocumentUpdate) => void): void
  /** Reports the editor's text, after every change. */
  edit(source: string): void
  setParameters(values: Project['parameters']): void
  /** The host calls this when it saves a project. */
  provideWork(provider: () => Work): void
  /** Opens a script that has no file. A draft is the user's own work, and counts as unsaved. */
  startFrom(name: string, source: string, draft: boolean): void
  /** Without a path, asks for one. A path must be one of the recent ones. */
  open(recent?: string): void
  save(): void
  saveAs(): void
  /** Reads the file again. */
  revert(): void
  dismissNotice(): void

  /** Asks for a sweep's folder. */
  openSweep(): void
  onSweep(listener: (update: SweepUpdate) => void): void
  /** Reads the open sweep again, if there is one. */
  currentSweep(): Promise<SweepUpdate | undefined>
  openCase(name: string): void

  /** Runs the present text, in place of any run under way. The listener hears of this run only. */
  run(listener: (events: RunEvent[]) => void, onCrash: () => void): void
  /** Ends the run's process. */
  stop(): void

  /** Each export asks where to, and gives the path; or nothing, where it was cancelled, or failed and said so. */
  exportFile(name: string, contents: Uint8Array): Promise<string | undefined>
  exportVtu(name: string, model: ModelReport, id: number): Promise<string | undefined>
  /** Makes a new folder for `exportIntoFolder`. */
  exportFolder(name: string): Promise<string | undefined>
  exportIntoFolder(name: string, contents: Uint8Array): Promise<string | undefined>

  settings(): Promise<Settings>
  onSettings(listener: (settings: Settings) => void): void
  prefer(preferences: Preferences): void
  clearRecent(): void
  onCommand(listener: (command: Command) => void): void
}

/** Put in place before the page's own code runs. */
export const host = (globalThis as unknown as { diapirHost: Host }).diapirHost
