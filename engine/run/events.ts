// Everything that a run reports, as plain data that survives structured cloning.
import type { FigureFrame } from '../figure/frame'
import type { Parameter, ParameterValues } from '../script/parameter'
import type { Recording } from '../script/record'

export interface ScriptLocation {
  /** An absolute path: the script, or a file that it imports. */
  file: string
  /** Counted from 1. */
  line: number
}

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

export interface FileEvent {
  type: 'file'
  path: string
}

export interface ErrorEvent {
  type: 'error'
  message: string
  /** The line that was running. */
  location?: ScriptLocation
  /** The line that made the function or condition at fault, where that is another. */
  origin?: ScriptLocation
}

/** The last event of a run. */
export interface EndEvent {
  type: 'end'
  ok: boolean
  seconds: number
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
  | FileEvent
  | ErrorEvent
  | EndEvent

export interface RunRequest {
  source: string
  /** Absolute. Names the script in errors, and anchors its imports. The file need not exist. */
  path: string
  /** Absolute. Where relative output paths land. */
  outputFolder: string
  /** From a project or the controls. Names that the script no longer declares are passed over. */
  parameters?: ParameterValues
  /** As typed after --set. They win over `parameters`, and each must be declared. */
  settings?: Record<string, string>
}
