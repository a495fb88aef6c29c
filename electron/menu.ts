import { Menu, type MenuItemConstructorOptions as Item } from 'electron'
import type { Command } from '../renderer/host'
import type { ScriptDocument } from './script-document'

const SEPARATOR: Item = { type: 'separator' }
const NEW_SCRIPT =
  "import { CartesianMesh } from 'diapir'\n\nconst mesh = new CartesianMesh({ elementRes: [32, 32] })\n"

export function buildMenu(script: ScriptDocument, send: (command: Command) => void): Menu {
  const onMac = process.platform === 'darwin'
  const item = (label: string, key: string, action: () => unknown): Item => ({
    label,
    accelerator: `CmdOrCtrl+${key}`,
    click: () => void action(),
  })
  // The page listens for these keys itself; the menu only shows them.
  const command = (label: string, key: string, name: Command): Item => ({
    ...item(label, key, () => send(name)),
    registerAccelerator: false,
  })

  return Menu.buildFromTemplate([
    ...(onMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('New', 'N', () => script.startFrom('untitled.ts', NEW_SCRIPT)),
        item('Open…', 'O', () => script.open()),
        SEPARATOR,
        item('Save', 'S', () => script.save()),
        item('Save As…', 'Shift+S', () => script.saveAs()),
        SEPARATOR,
        { role: onMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        command('Undo', 'Z', 'undo'),
        command('Redo', 'Shift+Z', 'redo'),
        SEPARATOR,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        command('Select All', 'A', 'selectAll'),
        SEPARATOR,
        command('Find', 'F', 'find'),
      ],
    },
    { label: '&Model', submenu: [command('Run', 'Enter', 'run'), command('Stop', '.', 'stop')] },
    {
      label: '&View',
      submenu: [
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        SEPARATOR,
        { role: 'togglefullscreen' },
        { role: 'toggleDevTools' },
      ],
    },
    ...(onMac ? [{ role: 'windowMenu' } as const] : []),
  ])
}
