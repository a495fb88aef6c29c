// What the user has done to a figure. It is laid over the script's own options, and outlasts a rerun.
import { z } from 'zod'
import { pair, triple } from '../support/schemas'
import { colourMapSchema } from './frame'

const viewSchema = z.object({
  zoom: z.number().min(1).max(1000),
  /** The point in the middle of the plot: to the right of the domain's centre and above it, in scene units. */
  pan: pair,
  /** In radians; used in 3D only. */
  azimuth: z.number(),
  elevation: z.number(),
})
export type View = z.infer<typeof viewSchema>

/** Each but `hidden` takes the place of the layer's field of that name. */
const layerSettingsSchema = z
  .object({
    hidden: z.boolean(),
    colours: colourMapSchema,
    reversed: z.boolean(),
    range: pair.nullable(),
    log: z.boolean(),
    normal: triple,
    position: z.number().min(0).max(1),
    levels: z.union([z.array(z.number()).max(200), z.int().min(1).max(200)]),
    opacity: z.number().min(0).max(1),
    pointSize: z.number().min(0.5).max(40).nullable(),
  })
  .partial()
export type LayerSettings = z.infer<typeof layerSettingsSchema>

export const figureSettingsSchema = z.object({
  view: viewSchema.optional(),
  /** By the layer's place in the figure. */
  layers: z.record(z.string(), layerSettingsSchema).optional(),
})
export type FigureSettings = z.infer<typeof figureSettingsSchema>
