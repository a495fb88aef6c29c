// The sweep that a window has open, beside its model.
import { basename, dirname, join } from 'node:path'
import { readModel } from '../engine/project/model-file'
import { readSweep, SWEEP_FILES, sweepAt } from '../engine/project/sweep-files'
import { readSweepTable } from '../engine/project/sweep-table'
import type { SweepUpdate } from '../renderer/host'
import type { Dialogs } from './dialogs'
import type { ModelDocument } from './document'

const NOT_OPENED = 'The sweep could not be opened.'

export interface SweepLinks {
  dialogs: Dialogs
  model: ModelDocument
  report(update: SweepUpdate): void
  noteRecent(path: string): void
}

export class OpenSweep {
  private last?: SweepUpdate

  constructor(private readonly links: SweepLinks) {}

  /** Without a path, asks for one. */
  async open(path?: string): Promise<void> {
    const { dialogs, model, report, noteRecent } = this.links
    const table = await dialogs.attempt(NOT_OPENED, async () => {
      path ??= await dialogs.whatToOpen(this.last?.table.folder ?? model.folder, 'folder')
      return path === undefined ? undefined : readSweepTable(sweepAt(path) ?? path)
    })
    if (!table) return
    // A case of the sweep before would pass for one of this sweep's.
    const replaceable =
      !model.current() || (dirname(model.folder) === this.last?.table.folder && this.last.table.folder !== table.folder)
    this.last = { table }
    noteRecent(table.folder)
    if (replaceable) await this.openFirst(table.folder, table.rows.find((row) => row.hasProject)?.name)
    report(this.last)
  }

  /** As it is now. Where it can no longer be read, as it last was, with the reason. */
  read(): SweepUpdate | undefined {
    if (!this.last) return undefined
    try {
      return (this.last = { table: readSweepTable(this.last.table.folder) })
    } catch (error) {
      return { ...this.last, fault: (error as Error).message }
    }
  }

  async openCase(name: string): Promise<void> {
    const table = this.last?.table
    if (!table?.rows.some((row) => row.name === name)) return
    await this.links.model.open(join(table.folder, name, SWEEP_FILES.project), false)
  }

  /** Until some case has results, the script stands in. */
  private async openFirst(folder: string, firstCase: string | undefined): Promise<void> {
    if (firstCase) return this.openCase(firstCase)
    const { dialogs, model } = this.links
    const script = await dialogs.attempt(NOT_OPENED, () => ({
      name: basename(readSweep(folder).model).replace(/\.\w+$/, '.ts'),
      source: readModel(join(folder, SWEEP_FILES.model)).source,
    }))
    if (script) await model.startFrom(script.name, script.source, false)
  }
}
