// A figure as plain data: what a run reports, a project stores and every viewer draws.
import { z } from 'zod'
import { anyNumber, count, float32s, float64s, int32s, pair, triple } from '../support/schemas'
import { colourMaps } from './colour-maps'

/** Positions always have three coordinates; in 2D, z is zero. */
export type Point3 = z.infer<typeof triple>

const sizeOf = ({ axes }: { axes: Float64Array[] }): number => axes[0].length * axes[1].length * axes[2].length

/** Points in rows, x fastest. In a sheet, one of the three directions has a single point. */
export const latticeSchema = z
  .object({
    /** The positions along each direction, before any deformation. */
    axes: z.tuple([float64s, float64s, float64s]),
    /** Of a deformed mesh: x, y, z of each point. */
    points: float64s.optional(),
    /** Where values jump, each cell has so many points of its own along each direction. 0 where cells share points. */
    ownPoints: count,
  })
  .refine((lattice) => sizeOf(lattice) > 0 && (lattice.points?.length ?? 3 * sizeOf(lattice)) === 3 * sizeOf(lattice))
export type Lattice = z.infer<typeof latticeSchema>

/** Point after point, components side by side. May hold NaN and infinities. */
export const samplesSchema = z
  .object({ lattice: latticeSchema, values: float64s })
  .refine(({ lattice, values }) => values.length > 0 && values.length % sizeOf(lattice) === 0)
export type Samples = z.infer<typeof samplesSchema>

/** Single precision halves a swarm's frames. It is ample for a distance from the domain's corner. */
export const particlesSchema = z.object({
  origin: triple,
  dim: z.literal([2, 3]),
  /** `dim` coordinates a particle, from the origin. */
  offsets: float32s,
})
export type Particles = z.infer<typeof particlesSchema>

const colourSchema = z.string().regex(/^#[0-9a-f]{6}$/i)
export const colourMapSchema = z.enum(Object.keys(colourMaps))

/** What the values are: a variable's name, or empty. */
const label = z.string()

const colouring = z.object({
  label,
  colours: colourMapSchema,
  reversed: z.boolean(),
  /** The values at the two ends of the colour map. Null for the least and the greatest. */
  range: pair.nullable(),
  log: z.boolean(),
  colourBar: z.boolean(),
})
export type Colouring = z.infer<typeof colouring>

/** Values, or about how many round ones to choose. */
const levels = z.union([z.array(z.number()).max(200), z.int().min(1).max(200)])

const layerSchema = z.discriminatedUnion('kind', [
  /** One sheet in 2D; in 3D the six walls, in the order left, right, bottom, top, front, back. */
  colouring.extend({ kind: z.literal('surface'), sheets: z.array(samplesSchema) }),
  z.object({
    kind: z.literal('contours'),
    label,
    sheets: z.array(samplesSchema),
    levels,
    colour: colourSchema.optional(),
  }),
  z.object({
    kind: z.literal('mesh'),
    label,
    sheets: z.array(latticeSchema),
    /** Cell edges run along every so many rows of points. */
    stride: z.int().min(1),
    colour: colourSchema.optional(),
  }),
  z.object({
    kind: z.literal('arrows'),
    label,
    /** x, y, z of each arrow's middle. */
    points: float64s,
    /** Three finite components an arrow, in the field's units. */
    vectors: float64s,
    /** The largest magnitude among `vectors`; zero where nothing moves. */
    largest: anyNumber,
    /** The length to draw for `largest`, in the model's units. */
    length: z.number(),
    colour: colourSchema.optional(),
  }),
  z.object({
    kind: z.literal('streamlines'),
    label,
    /** x, y, z of each point, downstream, line after line. */
    points: float64s,
    /** The number of points up to the end of each line. */
    ends: int32s,
    colour: colourSchema.optional(),
  }),
  colouring.extend({
    kind: z.literal('section'),
    block: samplesSchema,
    /** A unit vector. */
    normal: triple,
    /** How far along the normal the plane lies: 0 where it first touches the figure's box, and 1 where it leaves. */
    position: z.number(),
  }),
  colouring.extend({ kind: z.literal('isosurface'), block: samplesSchema, levels }),
  /** The block is evenly spaced, with NaN outside a deformed mesh. */
  colouring.extend({ kind: z.literal('volume'), block: samplesSchema, opacity: z.number() }),
  colouring.extend({
    kind: z.literal('points'),
    particles: particlesSchema,
    values: z.union([float32s, float64s]),
    /** In pixels. Null to suit their number. */
    pointSize: z.number().min(0.5).max(40).nullable(),
  }),
])
export type Layer = z.infer<typeof layerSchema>
export type LayerOf<Kind extends Layer['kind']> = Extract<Layer, { kind: Kind }>
export type ColouredLayer = Extract<Layer, Colouring>

export const boundsSchema = z
  .object({ min: triple, max: triple })
  .refine(({ min, max }) => min[0] < max[0] && min[1] < max[1] && min[2] <= max[2])
export type Bounds = z.infer<typeof boundsSchema>

/** One figure's values at one `show()`. */
export const frameSchema = z.object({
  /** The same for every frame of one figure within a run. */
  figure: z.int(),
  title: z.string(),
  /** Width and height in CSS pixels. */
  size: pair.refine((size) => size.every((pixels) => pixels >= 50 && pixels <= 8192)),
  dim: z.literal([2, 3]),
  bounds: boundsSchema,
  layers: z.array(layerSchema),
})
export type FigureFrame = z.infer<typeof frameSchema>
