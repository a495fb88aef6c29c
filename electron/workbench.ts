// Joins a window to its model, its runs and its menu.
import { dialog, Menu, type BrowserWindow } from 'electron'
import { vtuOf } from '../engine/project/export-vtu'
import type { Command } from '../renderer/commands'
import type { DocumentStatus } from '../renderer/host'
import { Dialogs } from './dialogs'
import { ModelDocument } from './document'
import { Exporter } from './exporter'
import { WindowIpc } from './ipc'
import { buildMenu } from './menu'
import { PAGE_URL } from './protocol'
import type { Draft, Recovery } from './recovery'
import type { SettingsFile } from './settings'
import { Supervisor } from './supervisor'
import { createWindow } from './window'

/** @param first a path to open, or work to recover. With neither, the window starts at the gallery. */
export function openWorkbench(settings: SettingsFile, recovery: Recovery, first?: string | Draft): void {
  const window = createWindow(settings.values.window)
  const ipc = new WindowIpc(window)
  const dialogs = new Dialogs(window)
  const model = new ModelDocument({
    dialogs,
    recovery,
    report(update) {
      showInTitle(window, update)
      ipc.send('document', update)
    },
    collectWork() {
      ipc.send('collectWork', null)
      return ipc.next('work')
    },
    noteRecent: (path) => settings.noteRecent(path),
  })

  const opening = typeof first === 'string' ? model.open(first) : first && model.recover(first)
  ipc.answer('currentDocument', async () => {
    await opening
    return model.current()
  })
  serveFiles(ipc, model, settings)
  serveExports(ipc, new Exporter(dialogs, () => model.folder))
  serveRuns(window, ipc, model, dialogs)
  serveSettings(window, ipc, model, settings)
  guardClosing(window, model, settings)
  void window.loadURL(PAGE_URL)
}

function serveFiles(ipc: WindowIpc, model: ModelDocument, settings: SettingsFile): void {
  ipc.on('edit', (source) => model.edit(source))
  ipc.on('setParameters', (values) => model.setParameters(values))
  ipc.on('startFrom', ({ name, source, draft }) => void model.startFrom(name, source, draft))
  ipc.on('open', (path) => {
    if (path === null || settings.values.recent.includes(path)) void model.open(path ?? undefined)
  })
  ipc.on('drop', (path) => void model.open(path))
  ipc.on('save', () => void model.save())
  ipc.on('saveAs', () => void model.save(true))
  ipc.on('revert', () => void model.revert())
  ipc.on('dismissNotice', () => model.dismissNotice())
}

function serveExports(ipc: WindowIpc, exporter: Exporter): void {
  ipc.answer('exportFile', ({ name, contents }) => exporter.file(name, () => contents))
  ipc.answer('exportVtu', ({ name, model, id }) => exporter.file(name, () => vtuOf(model, id)))
  ipc.answer('exportFolder', (name) => exporter.folder(name))
  ipc.answer('exportIntoFolder', ({ name, contents }) => exporter.intoFolder(name, contents))
}

function serveRuns(window: BrowserWindow, ipc: WindowIpc, model: ModelDocument, dialogs: Dialogs): void {
  const supervisor = new Supervisor()
  const stop = (): void => {
    supervisor.stop()
    model.endRun()
  }
  ipc.on('stop', stop)
  ipc.on('run', (run, { ports: [port] }) => {
    try {
      if (port) supervisor.start(model.startRun(), port, () => ipc.send('crashed', run))
    } catch (error) {
      dialogs.tell('error', 'The run could not start.', (error as Error).message)
      ipc.send('crashed', run)
    }
  })
  window.on('closed', () => supervisor.dispose())
  window.webContents.on('did-navigate', stop)
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    stop()
    if (reason !== 'clean-exit') void offerReload(window, reason)
  })
}

function serveSettings(window: BrowserWindow, ipc: WindowIpc, model: ModelDocument, settings: SettingsFile): void {
  // Saving must work even when the page does not.
  const perform = (command: Command): unknown =>
    command === 'save' || command === 'saveAs' ? model.save(command === 'saveAs') : ipc.send('command', command)
  let shown = ''
  const showMenu = (): void => {
    // Replacing a menu closes it, so not for a mere change of layout.
    const { theme, painter, autoRun, recent } = settings.values
    if (shown === (shown = JSON.stringify([theme, painter, autoRun, recent, window.isFocused()]))) return
    const menu = buildMenu(settings, perform, (path) => void model.open(path))
    if (process.platform !== 'darwin') window.setMenu(menu)
    else if (window.isFocused()) Menu.setApplicationMenu(menu)
  }
  const announce = (): void => {
    ipc.send('settings', settings.values)
    showMenu()
  }
  ipc.answer('settings', () => settings.values)
  ipc.on('prefer', (preferences) => settings.change(preferences))
  settings.on('change', announce)
  if (process.platform === 'darwin') window.on('focus', showMenu).on('blur', showMenu)
  window.on('closed', () => settings.off('change', announce))
  showMenu()
}

function guardClosing(window: BrowserWindow, model: ModelDocument, settings: SettingsFile): void {
  let agreed = false
  window.on('close', (event) => {
    const { width, height } = window.getNormalBounds()
    settings.change({ window: { width, height, maximised: window.isMaximized() } })
    if (!model.precious) return
    event.preventDefault()
    void model.mayClose().then((answer) => (agreed = answer) && window.destroy())
  })
  window.on('closed', () => model.dispose(agreed))
}

function showInTitle(window: BrowserWindow, { name, path, unsaved }: DocumentStatus): void {
  window.setTitle(`${unsaved ? '● ' : ''}${name} – Diapir`)
  window.setDocumentEdited(unsaved)
  window.setRepresentedFilename(path ?? '')
}

async function offerReload(window: BrowserWindow, reason: string): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: `The window stopped working (${reason}).`,
    detail: 'Your script is safe, unsaved changes included.',
    buttons: ['Reload', 'Close'],
  })
  if (response === 0) window.reload()
  else window.close()
}
