// A project: a script with all that belongs to it. docs/projects.md describes the file.
import { z } from 'zod'
import { figureSettingsSchema } from '../picture/settings'
import type { StoredResults } from '../results/stored'
import { parameterValueSchema } from '../support/schemas'

export const PROJECT_EXTENSION = '.diapir'

export const parameterValuesSchema = z.record(z.string(), parameterValueSchema)

/** By figure: its number in the run, its dimension and its kinds of layer, as in "0 2 surface arrows". */
export const viewsSchema = z.record(z.string(), figureSettingsSchema)
export type Views = z.infer<typeof viewsSchema>

export interface Project {
  source: string
  /** Those that were set; the others follow the script. */
  parameters: z.infer<typeof parameterValuesSchema>
  views: Views
  /** By their paths from the script's folder. */
  inputs: Map<string, Uint8Array>
  results?: StoredResults
}

export function isProjectPath(path: string): boolean {
  return path.toLowerCase().endsWith(PROJECT_EXTENSION)
}
