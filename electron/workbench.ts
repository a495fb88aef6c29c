// Joins a window to its session and its menu.
import { join } from 'node:path'
import { app, dialog, Menu, utilityProcess, type BrowserWindow, type UtilityProcess } from 'electron'
import type { Draft, Recovery } from '../host/recovery'
import { Session } from '../host/session'
import type { SettingsFile } from '../host/settings'
import type { DocumentStatus } from '../renderer/host'
import type { MenuActions } from '../renderer/menus'
import { WindowIpc } from './ipc'
import { buildMenu } from './menu'
import { nativePrompter } from './prompter'
import { PAGE_URL } from './protocol'
import { createWindow } from './window'

/** @param first a path to open, or work to recover. With neither, the window starts at the gallery. */
export function openWorkbench(settings: SettingsFile, recovery: Recovery, first?: string | Draft): void {
  const window = createWindow(settings.values.window)
  const ipc = new WindowIpc(window)
  const session = new Session({
    link: ipc,
    prompter: nativePrompter(window),
    settings,
    recovery,
    first,
    documentsFolder: () => app.getPath('documents'),
    launch: () => utilityProcess.fork(join(__dirname, 'utility.js'), [], { serviceName: 'Diapir engine' }),
    onStatus: (status) => showInTitle(window, status),
  })
  ipc.on('drop', (path) => void session.open(path))
  ipc.on('run', (run, { ports: [port] }) => {
    if (port) session.startRun(run, (child, request) => child.postMessage(request, [port]))
  })
  window.webContents.on('did-navigate', () => session.stopRun())
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    session.stopRun()
    if (reason !== 'clean-exit') void offerReload(window, reason)
  })
  keepMenu(window, ipc, session, settings)
  guardClosing(window, session, settings)
  void window.loadURL(PAGE_URL)
}

function keepMenu(
  window: BrowserWindow,
  ipc: WindowIpc,
  session: Session<UtilityProcess>,
  settings: SettingsFile,
): void {
  const { model } = session
  const actions: MenuActions = {
    // Saving must work even when the page does not.
    perform: (command) =>
      command === 'save' || command === 'saveAs' ? model.save(command === 'saveAs') : ipc.send('command', command),
    open: (path) => session.open(path),
    prefer: (preferences) => settings.change(preferences),
    clearRecent: () => settings.change({ recent: [] }),
  }
  let shown = ''
  const showMenu = (): void => {
    // Replacing a menu closes it, so not for a mere change of layout.
    if (shown === (shown = JSON.stringify({ ...settings.values, layout: '', window: window.isFocused() }))) return
    const menu = buildMenu(settings.values, actions)
    if (process.platform !== 'darwin') window.setMenu(menu)
    else if (window.isFocused()) Menu.setApplicationMenu(menu)
  }
  settings.on('change', showMenu)
  if (process.platform === 'darwin') window.on('focus', showMenu).on('blur', showMenu)
  window.on('closed', () => settings.off('change', showMenu))
  showMenu()
}

function guardClosing(window: BrowserWindow, session: Session<UtilityProcess>, settings: SettingsFile): void {
  let agreed = false
  window.on('close', (event) => {
    const { width, height } = window.getNormalBounds()
    settings.change({ window: { width, height, maximised: window.isMaximized() } })
    if (!session.model.precious) return
    event.preventDefault()
    void session.model.mayClose().then((answer) => (agreed = answer) && window.destroy())
  })
  window.on('closed', () => session.dispose(agreed))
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
