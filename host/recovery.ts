// Unsaved work, kept on disk until it is saved or discarded. What is there at a start was left by a crash.
import { randomUUID } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { writeAtomically } from '../engine/io/atomic-write'
import { parameterValuesSchema } from '../engine/project/project'

const VERSION = 1
const DELAY_MILLISECONDS = 300

const draftSchema = z.object({
  name: z.string(),
  path: z.string().optional(),
  /** Of the file as it was when the changes began. */
  stamp: z.string().optional(),
  source: z.string(),
  parameters: parameterValuesSchema,
})
export type Draft = z.infer<typeof draftSchema>

/** One for each window. */
export class Recovery {
  private pending?: Draft
  private timer?: NodeJS.Timeout

  constructor(readonly path: string) {}

  static fresh(folder: string): Recovery {
    return new Recovery(join(folder, `${randomUUID()}.json`))
  }

  /** A file that this version cannot read is left where it is. */
  static leftIn(folder: string): { recovery: Recovery; draft: Draft }[] {
    return (existsSync(folder) ? readdirSync(folder) : [])
      .filter((name) => name.endsWith('.json'))
      .flatMap((name) => {
        try {
          const stored: unknown = JSON.parse(readFileSync(join(folder, name), 'utf8'))
          return {
            recovery: new Recovery(join(folder, name)),
            draft: draftSchema.extend({ version: z.literal(VERSION) }).parse(stored),
          }
        } catch {
          return []
        }
      })
  }

  /** Soon, and not only once the typing pauses. */
  keep(draft: Draft): void {
    this.pending = draft
    this.timer ??= setTimeout(() => this.flush(), DELAY_MILLISECONDS)
  }

  /** Writes what is waiting, now. */
  flush(): void {
    if (!this.timer) return
    clearTimeout(this.timer)
    this.timer = undefined
    try {
      writeAtomically(this.path, JSON.stringify({ version: VERSION, ...this.pending }))
    } catch (error) {
      console.error((error as Error).message)
    }
  }

  clear(): void {
    clearTimeout(this.timer)
    this.timer = undefined
    rmSync(this.path, { force: true })
  }
}
