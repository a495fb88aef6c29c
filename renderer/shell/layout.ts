// The dock: where the panels are, and bringing one forward.
import type { AddPanelPositionOptions, DockviewApi, IDockviewPanel } from 'dockview-vue'
import { defineStore } from 'pinia'
import { nextTick, watch } from 'vue'
import { PANELS, type Panel } from '../commands'
import { useSweepStore } from '../sweep/store'
import { useSettingsStore } from './settings'
import { useShellStore } from './store'

/** Where a panel goes, beside another; in the order in which the usual layout is built. */
const HOMES: Record<Panel, { beside: Panel; direction: 'left' | 'right' | 'below' | 'within' }> = {
  editor: { beside: 'figures', direction: 'left' },
  figures: { beside: 'editor', direction: 'right' },
  inspector: { beside: 'figures', direction: 'within' },
  model: { beside: 'editor', direction: 'left' },
  parameters: { beside: 'model', direction: 'below' },
  console: { beside: 'editor', direction: 'below' },
  plots: { beside: 'figures', direction: 'below' },
  sweep: { beside: 'editor', direction: 'within' },
}
const SAVE_DELAY_MILLISECONDS = 200
/** In pixels. The editor takes the examples' 80 columns, as far as that leaves the figures their least width. */
const [EDITOR_WIDTH, LEAST_FIGURES_WIDTH] = [630, 580]

export const useLayoutStore = defineStore('layout', () => {
  const settings = useSettingsStore()
  const shell = useShellStore()
  const sweep = useSweepStore()
  let dock: DockviewApi | undefined
  let timer: number | undefined

  function attach(api: DockviewApi): void {
    dock = api
    try {
      api.fromJSON(JSON.parse(settings.values.layout ?? ''))
      if (!api.getPanel('editor') || api.panels.some(({ id }) => !(id in PANELS))) reset()
      // The layout outlasts the sweep.
      if (!sweep.table) api.getPanel('sweep')?.api.close()
    } catch {
      reset()
    }
    watch(
      () => sweep.generation,
      (opened) => opened > 0 && show('sweep'),
      { immediate: true },
    )
    api.onDidLayoutChange(() => {
      clearTimeout(timer)
      timer = window.setTimeout(
        () => settings.prefer({ layout: JSON.stringify(api.toJSON()) }),
        SAVE_DELAY_MILLISECONDS,
      )
    })
  }

  function add(api: DockviewApi, id: Panel): IDockviewPanel {
    const { beside, direction } = HOMES[id]
    const position: AddPanelPositionOptions | undefined = api.getPanel(beside)
      ? { referencePanel: beside, direction }
      : api.panels.length > 0
        ? { direction: direction === 'within' ? 'right' : direction }
        : undefined
    const initialHeight =
      direction === 'below'
        ? Math.round(api.height * (id === 'parameters' ? 0.5 : id === 'plots' ? 0.34 : 0.24))
        : undefined
    return api.addPanel({
      id,
      component: id,
      title: PANELS[id],
      position,
      initialHeight,
      inactive: direction === 'within',
      minimumWidth: 160,
    })
  }

  function reset(): void {
    const api = dock
    if (!api) return
    api.clear()
    for (const id of Object.keys(HOMES) as Panel[]) if (id !== 'sweep' || sweep.table) add(api, id)
    const side = Math.min(Math.max(0.16 * api.width, 220), 300)
    api.getPanel('model')?.group.api.setSize({ width: side })
    const rest = api.width - side
    const width = Math.max(0.48 * rest, Math.min(EDITOR_WIDTH, rest - LEAST_FIGURES_WIDTH))
    api.getPanel('editor')?.group.api.setSize({ width })
    offer('plots', false)
    api.getPanel('editor')?.api.setActive()
  }

  /** Opens a panel, or brings it to the front. */
  function show(id: Panel): void {
    if (!dock) return
    shell.galleryOpen = shell.guideOpen = false
    const panel = dock.getPanel(id) ?? add(dock, id)
    if (dock.hasMaximizedGroup() && !panel.api.isMaximized()) dock.exitMaximizedGroup()
    panel.group.api.setVisible(true)
    if (!panel.api.isVisible) panel.api.setActive()
  }

  /** To the front of its tabs, if it is open, and unless that would hide the editor. */
  function raise(id: Panel): void {
    const panel = dock?.getPanel(id)
    if (panel && !panel.api.isVisible && panel.group !== dock?.getPanel('editor')?.group) panel.api.setActive()
  }

  /** Also moves the keyboard there. */
  async function focus(id: Panel): Promise<void> {
    show(id)
    await nextTick()
    const panel = document.querySelector<HTMLElement>(`[data-panel=${id}]`)
    const first = panel?.querySelector<HTMLElement>('textarea.inputarea, [tabindex="0"], input, select, button:enabled')
    ;(first ?? panel)?.focus()
  }

  /** A panel that has a place of its own takes it only while it has something to show. */
  function offer(id: Panel, wanted: boolean): void {
    const group = dock?.getPanel(id)?.group
    if (group?.size === 1 && group.api.isVisible !== wanted && !dock?.hasMaximizedGroup()) group.api.setVisible(wanted)
  }

  return { attach, reset, show, raise, focus, offer }
})
