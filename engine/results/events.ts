// Everything that a run reports, as plain data that survives structured cloning.
import type { ModelReport, ScriptLocation } from '../inspect/model'
import type { FigureFrame } from '../picture/frame'
import type { Parameter, ParameterValues } from '../script/parameter'
import type { Recording } from '../script/record'
import type { Line } from './stored'

export interface OutputEvent {
  type: 'output'
  stream: 'stdout' | 'stderr'
  /** As written, with its line ends. */
  text: string
}

/** One Picard iteration is done. */
export interface IterationEvent {
  type: 'iteration'
  system: string
  iteration: number
  change: number
}

export interface SolveEvent {
  type: 'solve'
  system: string
  method: string
  unknowns: number
  converged: boolean
  linearIterations: number
  nonLinearIterations: number
  residual: number
  factorReused: boolean
  seconds: number
}

export interface WarningEvent {
  type: 'warning'
  message: string
  location?: ScriptLocation
}

/** Figures to be laid out together: one from `show()`, several from `Figure.showGrid()`. */
export interface FiguresEvent {
  type: 'figures'
  frames: FigureFrame[]
}

export interface ParameterEvent {
  type: 'parameter'
  parameter: Parameter
  location?: ScriptLocation
}

export interface RecordEvent extends Recording {
  type: 'record'
}

export interface ProgressEvent {
  type: 'progress'
  /** From 0 to 1. */
  fraction: number
  text: string
}

/** Takes the place of the one before. */
export interface ModelEvent {
  type: 'model'
  model: ModelReport
}

/** The script has written a file. */
export interface FileEvent {
  type: 'file'
  path: string
}

/** The script has read a file. */
export interface InputEvent {
  type: 'input'
  /** Its path within a project; or, where no project can hold it, its own. */
  name: string
  /** Absent for a file that is outside the script's folder, or too large. */
  contents?: Uint8Array
}

/** The script keeps a checkpoint. Where it resumes, the frames and recorded values of the run before follow. */
export interface CheckpointEvent {
  type: 'checkpoint'
  /** Absolute. The file need not exist yet. */
  path: string
  report?: string
  /** What the run before had printed. */
  earlier?: Line[]
}

export interface ErrorEvent {
  type: 'error'
  message: string
  /** The line that was running. */
  location?: ScriptLocation
  /** The line that made the function or condition at fault, where that is another. */
  origin?: ScriptLocation
}

/** The last event of a run that is not killed. */
export interface EndEvent {
  type: 'end'
  ok: boolean
  seconds: number
  /** Where the script called process.exit. */
  exitCode?: number
  /** Where it was asked to stop, by a signal. */
  stopped?: boolean
}

export type RunEvent =
  | OutputEvent
  | IterationEvent
  | SolveEvent
  | WarningEvent
  | FiguresEvent
  | ParameterEvent
  | RecordEvent
  | ProgressEvent
  | ModelEvent
  | FileEvent
  | InputEvent
  | CheckpointEvent
  | ErrorEvent
  | EndEvent

export interface RunRequest {
  source: string
  /** Absolute. Names the script in errors, and anchors its imports. The file need not exist. */
  path: string
  /** Absolute. Where relative output paths land. */
  outputFolder: string
  /** Absolute. Where a project's stored input files were unpacked. */
  inputFolder?: string
  /** Absolute. Where to look for a relative path that the working folder lacks. */
  launchFolder?: string
  /** From a project or the controls. Names that the script no longer declares are passed over. */
  parameters?: ParameterValues
  /** As typed after --set. They win over `parameters`, and each must be declared. */
  settings?: Record<string, string>
  /** Whether the script's checkpoints go on from their files. */
  resume?: boolean
  /** Whether the results are kept. If not, the model, the input files and all but first frames go unreported. */
  kept: boolean
  /** Reports every frame, even where the results are not kept. */
  everyFrame?: boolean
  /** For the engine. By default DIAPIR_THREADS, or else all cores. */
  threads?: number
  /** Ends the output with the time that each phase of the engine took. */
  profile?: boolean
}
