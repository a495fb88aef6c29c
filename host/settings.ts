// What the app remembers between starts: settings.json, in its data folder. docs/projects.md describes it.
import { EventEmitter } from 'node:events'
import { existsSync, renameSync } from 'node:fs'
import { z } from 'zod'
import { writeAtomically } from '../engine/io/atomic-write'
import { readScript } from '../engine/io/script-file'
import { preferenceSchemas } from '../link/messages'
import type { Settings } from '../renderer/host'

const VERSION = 1
const MAX_RECENT = 10

/** An entry that is wrong falls back alone. Unknown ones, which a later version wrote, are kept. */
const fileSchema = z.looseObject({
  version: z.int().min(1).catch(VERSION),
  theme: preferenceSchemas.theme.catch('system'),
  autoRun: preferenceSchemas.autoRun.catch(true),
  painter: preferenceSchemas.painter.catch('auto'),
  threads: preferenceSchemas.threads.catch('auto'),
  layout: preferenceSchemas.layout.optional().catch(undefined),
  recent: z.array(z.string()).catch([]),
  window: z.object({ width: z.int(), height: z.int(), maximised: z.boolean() }).optional().catch(undefined),
})

export type StoredSettings = Settings & Pick<z.infer<typeof fileSchema>, 'window'>

export class SettingsFile extends EventEmitter<{ change: [] }> {
  values: StoredSettings

  constructor(private readonly path: string) {
    super()
    // Each window listens.
    this.setMaxListeners(0)
    this.values = fileSchema.parse({})
    if (existsSync(path)) this.read()
  }

  change(changes: Partial<StoredSettings>): void {
    this.values = { ...this.values, ...changes }
    try {
      writeAtomically(this.path, `${JSON.stringify(this.values, null, 2)}\n`)
    } catch (error) {
      // They still hold until the app ends, and no work depends on them.
      console.error((error as Error).message)
    }
    this.emit('change')
  }

  noteRecent(path: string): void {
    this.change({ recent: [...new Set([path, ...this.values.recent])].slice(0, MAX_RECENT) })
  }

  /** A file that cannot be read is set aside, not written over. */
  private read(): void {
    try {
      this.values = fileSchema.parse(JSON.parse(readScript(this.path)))
    } catch (error) {
      console.error(`${this.path} cannot be read, and is kept as .damaged: ${(error as Error).message}`)
      try {
        renameSync(this.path, `${this.path}.damaged`)
      } catch {
        // Then it cannot be written over either.
      }
    }
  }
}
