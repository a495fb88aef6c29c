import { existsSync, mkdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { writeAtomically } from '../engine/io/atomic-write'
import type { Dialogs } from './dialogs'

const FAILURE = 'The export failed.'

/** Writes what the page exports. The page suggests a name; only the user chooses a place. */
export class Exporter {
  private lastFolder?: string
  private series?: string

  constructor(
    private readonly dialogs: Dialogs,
    private readonly modelFolder: () => string,
  ) {}

  file(name: string, contents: () => Uint8Array): Promise<string | undefined> {
    return this.dialogs.attempt(FAILURE, async () => {
      const path = await this.dialogs.whereToSave(join(this.lastFolder ?? this.modelFolder(), name))
      if (!path) return undefined
      writeAtomically(path, contents())
      this.lastFolder = dirname(path)
      return path
    })
  }

  /** Always a new one, so that frames neither replace files nor mix with an earlier series. */
  folder(name: string): Promise<string | undefined> {
    this.series = undefined
    return this.dialogs.attempt(FAILURE, async () => {
      const parent = await this.dialogs.whatToOpen(this.lastFolder ?? this.modelFolder(), 'folder')
      if (!parent) return undefined
      let path = join(parent, name)
      for (let copy = 2; existsSync(path); copy++) path = join(parent, `${name}-${copy}`)
      mkdirSync(path)
      this.lastFolder = parent
      return (this.series = path)
    })
  }

  intoFolder(name: string, contents: Uint8Array): Promise<string | undefined> {
    return this.dialogs.attempt(FAILURE, () => {
      const path = this.series && join(this.series, name)
      if (path) writeAtomically(path, contents)
      return path
    })
  }
}
