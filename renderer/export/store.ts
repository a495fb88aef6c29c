import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { FigureFrame } from '../../engine/picture/frame'
import type { Pixel } from '../../engine/picture/projection'
import type { FigureSettings } from '../../engine/picture/settings'
import { useDocumentStore } from '../document/store'
import { viewKey } from '../figures/store'
import { host } from '../host'
import { useInspectorStore } from '../inspector/store'
import { useRunStore } from '../run/store'
import { useShellStore } from '../shell/store'
import { drawImage, type Background } from './image'
import { fileName } from './names'

export interface ExportSubject {
  frame: FigureFrame
  /** All its frames. */
  series: FigureFrame[]
  settings: FigureSettings
}

export const MAX_PIXELS = 8192

/** Twice the figure's own, as sharp as a page needs. */
export function usualSize({ size }: FigureFrame): Pixel {
  const factor = Math.min(2, MAX_PIXELS / Math.max(...size))
  return [Math.round(factor * size[0]), Math.round(factor * size[1])]
}

export const useExportStore = defineStore('export', () => {
  const model = useDocumentStore()
  const run = useRunStore()
  const inspector = useInspectorStore()
  const shell = useShellStore()
  /** Of the open dialog. */
  const subject = shallowRef<ExportSubject>()
  /** The figures in the window, and the one that was touched last. */
  const offers = new Map<() => ExportSubject, () => HTMLElement | null>()
  let favourite: (() => ExportSubject) | undefined

  /** Returns the function that withdraws the offer. */
  function offer(figure: () => ExportSubject, element: () => HTMLElement | null): () => void {
    offers.set(figure, element)
    return () => {
      offers.delete(figure)
      if (favourite === figure) favourite = undefined
    }
  }

  function favour(figure: () => ExportSubject): void {
    favourite = figure
  }

  /** With no subject: the figure that was touched last, or one in sight, or the run's first. */
  function openDialog(chosen?: ExportSubject): void {
    const inSight = [...offers].filter(([, element]) => element()?.isConnected).map(([figure]) => figure)
    const series = run.reels[0]?.shots.map(({ frames }) => frames[0]) ?? []
    const frame = series.at(-1)
    const first = frame && { frame, series, settings: model.views[viewKey(frame)] ?? {} }
    subject.value = chosen ?? (inSight.find((figure) => figure === favourite) ?? inSight[0])?.() ?? first
    if (!subject.value) shell.announce('There is no figure to export. Run a model that shows one.')
  }

  /** True where it was written. */
  function report(path: string | undefined): boolean {
    if (path) shell.announce(`Wrote ${path}`)
    return path !== undefined
  }

  async function exportFile(name: string, contents: Uint8Array): Promise<boolean> {
    return report(await host.exportFile(name, contents))
  }

  async function copy(
    { frame, settings }: ExportSubject,
    size = usualSize(frame),
    background: Background = 'white',
  ): Promise<void> {
    const image = drawImage(frame, settings, size, background).convertToBlob()
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': image })]).then(
      () => shell.announce('The figure is on the clipboard.'),
      (error: Error) => shell.announce(`The figure could not be copied: ${error.message}`),
    )
  }

  /** A mesh or a swarm, with its variables. By default the one that the inspector shows. */
  async function exportVtu(id = inspector.owner?.id): Promise<void> {
    if (!run.model || id === undefined) return shell.announce('There is no mesh to export. Run a model that makes one.')
    const variables = run.model.variables
      .filter(({ mesh, swarm }) => (swarm ?? mesh) === id)
      .map((variable) => ({ ...variable, samples: undefined }))
    const swarms = run.model.swarms.filter((swarm) => swarm.id === id)
    const name = fileName(model.status?.name.replace(/\.\w+$/, '') ?? '', 'model') + (swarms.length > 0 ? '-swarm' : '')
    report(await host.exportVtu(`${name}.vtu`, { ...run.model, variables, swarms, systems: [], conditions: [] }, id))
  }

  return { subject, offer, favour, openDialog, report, exportFile, copy, exportVtu }
})
