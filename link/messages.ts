// The messages between a page and its host, and the one gate that a page's must pass.
import { z } from 'zod'
import { modelSchema } from '../engine/inspect/model'
import { parameterValuesSchema, viewsSchema } from '../engine/project/project'
import type { RunEvent } from '../engine/results/events'
import { resultsSchema } from '../engine/results/stored'
import { bytes } from '../engine/support/schemas'
import type { Command } from '../renderer/commands'
import type { DocumentUpdate, Settings, SweepUpdate } from '../renderer/host'
import type { MessagePrompt, PathPrompt } from './prompts'

export const preferenceSchemas = {
  theme: z.enum(['system', 'light', 'dark']),
  autoRun: z.boolean(),
  painter: z.enum(['auto', 'webgl', 'software']),
  threads: z.union([z.literal('auto'), z.int().min(1).max(256)]),
  layout: z.string().max(100_000),
}

/** With no path in it. */
const stem = '[\\p{L}\\p{N}_-]{1,120}'
const fileName = (ending: string): z.ZodString => z.string().regex(new RegExp(`^${stem}${ending}$`, 'u'))
const exported = z.strictObject({ name: fileName('\\.(png|csv)'), contents: bytes })

const REQUESTS = {
  currentDocument: z.null(),
  edit: z.string(),
  setParameters: parameterValuesSchema,
  /** The answer to 'collectWork'. */
  work: z.strictObject({
    views: viewsSchema,
    results: resultsSchema.optional(),
    inputs: z.array(z.tuple([z.string(), bytes.nullish().transform((contents) => contents ?? undefined)])),
  }),
  startFrom: z.strictObject({ name: fileName('\\.ts'), source: z.string(), draft: z.boolean() }),
  /** One of the recent paths, or null to ask. */
  open: z.string().nullable(),
  save: z.null(),
  saveAs: z.null(),
  revert: z.null(),
  dismissNotice: z.null(),
  openSweep: z.null(),
  currentSweep: z.null(),
  /** The name of one of the open sweep's cases. */
  openCase: z.string(),
  /** The run's number. In Electron, the message carries the port for its events. */
  run: z.int(),
  stop: z.null(),
  exportFile: exported,
  exportVtu: z.strictObject({ name: fileName('\\.vtu'), model: modelSchema, id: z.int() }),
  exportFolder: fileName(''),
  exportIntoFolder: exported,
  settings: z.null(),
  prefer: z.strictObject(preferenceSchemas).partial(),
  clearRecent: z.null(),

  /** From Electron's preload, which alone knows the path of a dropped file. */
  drop: z.string().min(1),

  /** From a browser: it has taken the last events of the run with this number. */
  taken: z.int(),
  /** From a browser: the button or the path that the user chose. */
  answerPrompt: z.strictObject({ id: z.int(), answer: z.string().optional() }),
  listFolder: z.strictObject({ from: z.string(), path: z.string() }),
}

/** From the page, by channel. */
export type Requests = { [Channel in keyof typeof REQUESTS]: z.infer<(typeof REQUESTS)[Channel]> }

/** To the page, by channel. */
export interface Notices {
  document: DocumentUpdate
  sweep: SweepUpdate
  settings: Settings
  collectWork: null
  command: Command
  /** The run's number. */
  crashed: number

  /** To a browser, which has no port to the run. */
  events: { run: number; events: RunEvent[] }
  /** To a browser, which has no dialogs for the host's files. */
  prompt: { id: number; prompt: MessagePrompt | PathPrompt }
}

/** Nothing, for a message of the wrong shape. */
export function admit<Channel extends keyof Requests>(
  channel: Channel,
  message: unknown,
): Requests[Channel] | undefined {
  const { success, data } = REQUESTS[channel].safeParse(message)
  if (!success) console.error(`Ignored a message on '${channel}': wrong shape.`)
  return data as Requests[Channel] | undefined
}
