// Joins a window to its script, its runs and its menu.
import { dialog, Menu, type BrowserWindow } from 'electron'
import type { ScriptStatus } from '../renderer/host'
import { WindowIpc } from './ipc'
import { buildMenu } from './menu'
import { PAGE_URL } from './protocol'
import { ScriptDocument } from './script-document'
import { Supervisor } from './supervisor'
import { createWindow } from './window'

export function openWorkbench(scriptPath?: string): void {
  const window = createWindow()
  const ipc = new WindowIpc(window)
  const supervisor = new Supervisor()
  const script = new ScriptDocument(window, (update) => {
    showInTitle(window, update)
    ipc.send('script', update)
  })

  const opening = scriptPath === undefined ? undefined : script.open(scriptPath)
  ipc.answer('currentScript', async () => {
    await opening
    return script.current()
  })
  ipc.on('edit', (source) => script.edit(source))
  ipc.on('startFrom', ({ name, source }) => void script.startFrom(name, source))
  ipc.on('open', () => void script.open())
  ipc.on('save', () => void script.save())
  ipc.on('stop', () => supervisor.stop())
  ipc.on('run', (run, { ports: [port] }) => {
    if (port) supervisor.start(script.runRequest(), port, () => ipc.send('crashed', run))
  })

  window.on('close', (event) => {
    if (!script.unsaved) return
    event.preventDefault()
    void script.close()
  })
  window.on('closed', () => supervisor.dispose())
  window.webContents.on('did-navigate', () => supervisor.stop())
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    supervisor.stop()
    if (reason !== 'clean-exit') void offerReload(window, reason)
  })

  Menu.setApplicationMenu(buildMenu(script, (command) => ipc.send('command', command)))
  void window.loadURL(PAGE_URL)
}

function showInTitle(window: BrowserWindow, { name, path, unsaved }: ScriptStatus): void {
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
