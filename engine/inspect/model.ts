// What a script has made, and the conditions in force, as plain data. Things refer to each other by id.
import { z } from 'zod'
import { boundsSchema, latticeSchema, particlesSchema, samplesSchema } from '../picture/frame'
import { anyNumber, count, float64s, int32s } from '../support/schemas'

export const locationSchema = z.object({
  /** A file that the script imports, from the script's folder. Absent for the script itself. */
  file: z.string().optional(),
  /** Counted from 1. */
  line: z.int(),
})
export type ScriptLocation = z.infer<typeof locationSchema>

const thing = z.object({ id: count, location: locationSchema.optional() })
/** The least and the greatest. */
const span = z.tuple([anyNumber, anyNumber])

const meshSchema = thing.extend({
  elementType: z.string(),
  dim: z.literal([2, 3]),
  order: z.literal([1, 2]),
  periodic: z.array(z.boolean()),
  bounds: boundsSchema,
  nodes: latticeSchema,
})
export type MeshReport = z.infer<typeof meshSchema>

const swarmSchema = thing.extend({ mesh: count, particleCount: count, particles: particlesSchema.optional() })
export type SwarmReport = z.infer<typeof swarmSchema>

const variableSchema = thing.extend({
  name: z.string(),
  mesh: count,
  /** Where its values live. */
  home: z.enum(['mesh', 'subMesh', 'swarm']),
  swarm: count.optional(),
  components: z.int().min(1),
  /** As in the script. Absent where the run's variables were too large to keep. */
  data: float64s.optional(),
  /** For drawing; not of a swarm. */
  samples: samplesSchema.optional(),
})
export type VariableReport = z.infer<typeof variableSchema>

const conditionSchema = thing.extend({
  kind: z.enum(['dirichlet', 'neumann']),
  variable: count,
  /** The nodes of each component. */
  nodes: z.array(int32s),
})
export type ConditionReport = z.infer<typeof conditionSchema>

/** What holds for one component on a part of a wall. */
const stretchSchema = z.object({
  /** 'pinned' nodes are fixed, but make up no whole face. 'natural' is the default: no flux, or no traction. */
  kind: z.enum(['fixed', 'pinned', 'flux', 'natural', 'periodic', 'conflict']),
  /** Faces; for 'pinned', nodes. */
  count,
  values: span.optional(),
  conditions: z.array(count),
})
export type Stretch = z.infer<typeof stretchSchema>

const wallSchema = z.object({
  name: z.enum(['left', 'right', 'bottom', 'top', 'front', 'back']),
  faceCount: count,
  components: z.array(z.array(stretchSchema)),
  /** The faces that have a flux or a traction. */
  loads: z.object({
    /** Face after face. */
    nodes: int32s,
    /** x, y, z of each face's middle. */
    middles: float64s,
    /** The mean on each face, component by component. NaN for a component that is not loaded. */
    values: float64s,
    /** x, y, z of the traction, or of the flow that the flux makes. */
    vectors: float64s,
  }),
  /** Into the domain. Absent where only a solve could tell. */
  inflow: anyNumber.optional(),
})
export type WallReport = z.infer<typeof wallSchema>

const boundarySchema = z.object({
  /** For each component, the nodes that are held, periodic twins included, and their values. */
  held: z.array(z.object({ nodes: int32s, values: float64s })),
  walls: z.array(wallSchema),
  /** Held nodes that lie on no boundary wall. */
  interior: z.object({ components: z.array(z.array(stretchSchema)), inflow: anyNumber.optional() }),
  /** What the solver refuses, and where. */
  conflicts: z.array(z.object({ message: z.string(), nodes: int32s })),
})
export type BoundaryReport = z.infer<typeof boundarySchema>

const solveSchema = z.object({
  /** Counted from 1. */
  number: count,
  outcome: z.enum(['converged', 'unconverged', 'failed']),
  /** The error, or the warnings. */
  remarks: z.array(z.string()),
  method: z.string(),
  unknowns: count,
  residual: anyNumber,
  linearIterations: count,
  residualHistory: z.array(anyNumber),
  changeHistory: z.array(anyNumber),
  factorReused: z.boolean(),
  seconds: z.number(),
})
export type SolveSummary = z.infer<typeof solveSchema>

const systemSchema = thing.extend({
  title: z.string(),
  mesh: count,
  /** First the one that has the conditions. */
  unknowns: z.array(count),
  conditions: z.array(count),
  coefficients: z.array(z.object({ name: z.string(), values: span.optional(), location: locationSchema.optional() })),
  boundary: boundarySchema,
  /** The solve whose conditions these are. Absent where they are those that the next solve would apply. */
  boundaryOfSolve: count.optional(),
  /** The latest. */
  solves: z.array(solveSchema),
})
export type SystemReport = z.infer<typeof systemSchema>

export const modelSchema = z.object({
  /** When the values were taken, in seconds of the run. Absent for those at its end. */
  seconds: z.number().optional(),
  meshes: z.array(meshSchema),
  swarms: z.array(swarmSchema),
  variables: z.array(variableSchema),
  conditions: z.array(conditionSchema),
  systems: z.array(systemSchema),
  /** Things that loops made, and that later ones from the same line have replaced. */
  omitted: count,
})
export type ModelReport = z.infer<typeof modelSchema>
