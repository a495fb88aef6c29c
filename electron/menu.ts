import { Menu, type MenuItemConstructorOptions as Item } from 'electron'
import { COMMANDS, PANELS, type Command, type CommandInfo, type Panel } from '../renderer/commands'
import type { SettingsFile } from './settings'

const SEPARATOR: Item = { type: 'separator' }

export function buildMenu(
  settings: SettingsFile,
  perform: (command: Command) => void,
  open: (path: string) => void,
): Menu {
  const onMac = process.platform === 'darwin'
  const { recent, autoRun } = settings.values
  // The page listens for the keys itself; the menu only shows them.
  const command = (name: Command): Item => {
    const { label, key }: CommandInfo = COMMANDS[name]
    return { label, accelerator: key && `CmdOrCtrl+${key}`, registerAccelerator: false, click: () => perform(name) }
  }
  const choices = <Name extends 'theme' | 'painter'>(
    name: Name,
    labels: Record<SettingsFile['values'][Name], string>,
  ): Item[] =>
    Object.entries<string>(labels).map(([value, label]) => ({
      label,
      type: 'radio',
      checked: settings.values[name] === value,
      click: () => settings.change({ [name]: value }),
    }))

  return Menu.buildFromTemplate([
    ...(onMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        ...(['newModel', 'newScript', 'gallery', 'open'] as const).map(command),
        {
          label: 'Open Recent',
          enabled: recent.length > 0,
          submenu: [
            ...recent.map((path) => ({ label: path.replaceAll('&', '&&'), click: () => open(path) })),
            SEPARATOR,
            { label: 'Clear Recent', click: () => settings.change({ recent: [] }) },
          ],
        },
        SEPARATOR,
        ...(['save', 'saveAs'] as const).map(command),
        SEPARATOR,
        ...(['exportImage', 'exportVtu'] as const).map(command),
        SEPARATOR,
        { role: onMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        ...(['undo', 'redo'] as const).map(command),
        SEPARATOR,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        command('selectAll'),
        SEPARATOR,
        command('find'),
      ],
    },
    {
      label: '&Run',
      submenu: [
        ...(['run', 'stop'] as const).map(command),
        SEPARATOR,
        {
          label: 'Rerun When a Parameter Changes',
          type: 'checkbox',
          checked: autoRun,
          click: () => settings.change({ autoRun: !autoRun }),
        },
      ],
    },
    {
      label: '&View',
      submenu: [
        ...(Object.keys(PANELS) as Panel[]).map(command),
        command('resetLayout'),
        SEPARATOR,
        { label: 'Theme', submenu: choices('theme', { system: 'As the System', light: 'Light', dark: 'Dark' }) },
        {
          label: 'Draw Figures',
          submenu: choices('painter', { auto: 'Automatically', webgl: 'With WebGL', software: 'In Software' }),
        },
        SEPARATOR,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        SEPARATOR,
        { role: 'togglefullscreen' },
        { role: 'toggleDevTools' },
      ],
    },
    onMac ? { role: 'windowMenu' } : { label: '&Help', submenu: [{ role: 'about' }] },
  ])
}
