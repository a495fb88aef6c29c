// A run's results as a project stores them. A change here is a change of the format; see docs/projects.md.
import { z } from 'zod'
import { locationSchema, modelSchema } from '../inspect/model'
import { frameSchema } from '../picture/frame'
import { count, float64s, parameterValueSchema } from '../support/schemas'

const parameterSchema = z.object({
  name: z.string(),
  initial: parameterValueSchema,
  value: parameterValueSchema,
  min: z.number().optional(),
  max: z.number().optional(),
  step: z.number().optional(),
  log: z.boolean().optional(),
  integer: z.boolean().optional(),
  choices: z
    .array(z.union([z.number(), z.string()]))
    .readonly()
    .optional(),
  unit: z.string().optional(),
  description: z.string().optional(),
  location: locationSchema.optional(),
})
export type DeclaredParameter = z.infer<typeof parameterSchema>

const lineSchema = z.object({
  tone: z.enum(['stdout', 'stderr', 'report', 'warning', 'error']),
  text: z.string(),
  location: locationSchema.optional(),
})
export type Line = z.infer<typeof lineSchema>

/** The frames of one `show()` or `showGrid()`. */
const shotSchema = z.object({
  /** Counted from 1, those that were dropped included. */
  number: count,
  frames: z.array(frameSchema).min(1),
})
export type Shot = z.infer<typeof shotSchema>

const plotSchema = z.object({
  name: z.string(),
  xLabel: z.string(),
  logX: z.boolean(),
  logY: z.boolean(),
  curves: z.array(z.object({ name: z.string(), times: float64s, values: float64s, recorded: count })),
})
export type StoredPlot = z.infer<typeof plotSchema>

export const resultsSchema = z.object({
  /** The text that was run, which the script may since have left behind. */
  source: z.string(),
  outcome: z.enum(['finished', 'failed', 'stopped']),
  seconds: z.number(),
  parameters: z.array(parameterSchema),
  lines: z.array(lineSchema),
  droppedLines: count,
  /** For each figure or grid, its frames in order. */
  reels: z.array(z.array(shotSchema).min(1)),
  droppedReels: count,
  plots: z.array(plotSchema),
  droppedPoints: count,
  model: modelSchema.optional(),
})
export type StoredResults = z.infer<typeof resultsSchema>
