import { join } from 'node:path'
import { BrowserWindow, nativeTheme, screen } from 'electron'
import type { StoredSettings } from '../host/settings'
import icon from '../resources/icons/icon.png?asset'

/** An empty window whose page has no rights of its own, and can go nowhere else. */
export function createWindow(last: StoredSettings['window']): BrowserWindow {
  const { width, height } = screen.getPrimaryDisplay().workAreaSize
  const window = new BrowserWindow({
    title: 'Diapir',
    icon,
    width: Math.min(last?.width ?? 1440, width),
    height: Math.min(last?.height ?? 900, height),
    minWidth: 860,
    minHeight: 520,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1d23' : '#ffffff',
    webPreferences: {
      preload: join(__dirname, '../preload/index.js'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // It would fetch dictionaries from the network.
      spellcheck: false,
    },
  })
  if (last?.maximised) window.maximize()
  window.on('page-title-updated', (event) => event.preventDefault())
  window.webContents.on('will-navigate', (event) => event.preventDefault())
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  return window
}
