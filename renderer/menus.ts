// The menus, as data: Electron makes native ones of them, and a browser draws its own.
import { COMMANDS, PANELS, type Command, type CommandInfo, type Panel } from './commands'
import type { Preferences, Settings } from './host'

export interface MenuActions {
  perform(command: Command): unknown
  open(recent: string): unknown
  prefer(preferences: Preferences): unknown
  clearRecent(): unknown
}

export interface Submenu {
  label: string
  items: MenuItem[]
}

export interface MenuChoice extends CommandInfo {
  mark?: { type: 'radio' | 'checkbox'; checked: boolean }
  click(): unknown
}

/** What Electron does by itself. A browser has its own menus for these. */
type Role = 'quit' | 'cut' | 'copy' | 'paste' | 'about' | 'togglefullscreen' | 'toggleDevTools' | Zoom
type Zoom = 'zoomIn' | 'zoomOut' | 'resetZoom'

export type MenuItem = Submenu | MenuChoice | Role | '-'

export function menusOf(settings: Settings, { perform, open, prefer, clearRecent }: MenuActions): Submenu[] {
  const commands = (...names: Command[]): MenuItem[] =>
    names.map((name) => ({ ...COMMANDS[name], click: () => perform(name) }))
  const choice = <Name extends keyof Preferences>(
    label: string,
    name: Name,
    options: [value: Settings[Name], label: string][],
  ): Submenu => ({
    label,
    items: options.map(([value, label]) => ({
      label,
      mark: { type: 'radio', checked: settings[name] === value },
      click: () => prefer({ [name]: value }),
    })),
  })
  const recent = settings.recent.map((path) => ({ label: path, click: () => open(path) }))
  // The settings file may hold another number.
  const limits = [...new Set([1, 2, 4, 8, 16, settings.threads === 'auto' ? 1 : settings.threads])].sort(
    (a, b) => a - b,
  )

  const menus: Record<string, MenuItem[]> = {
    File: [
      ...commands('newModel', 'newScript', 'gallery', 'open', 'openSweep'),
      {
        label: 'Open Recent',
        items: recent.length > 0 ? [...recent, '-', { label: 'Clear Recent', click: clearRecent }] : [],
      },
      '-',
      ...commands('save', 'saveAs'),
      '-',
      ...commands('exportImage', 'exportVtu'),
      '-',
      'quit',
    ],
    Edit: [
      ...commands('undo', 'redo'),
      '-',
      'cut',
      'copy',
      'paste',
      ...commands('selectAll'),
      '-',
      ...commands('find'),
    ],
    Run: [
      ...commands('run', 'stop'),
      '-',
      {
        label: 'Rerun When a Parameter Changes',
        mark: { type: 'checkbox', checked: settings.autoRun },
        click: () => prefer({ autoRun: !settings.autoRun }),
      },
      choice('Threads', 'threads', [
        ['auto', 'All Cores'],
        ...limits.map((limit): [number, string] => [limit, `At Most ${limit}`]),
      ]),
    ],
    View: [
      ...commands(...(Object.keys(PANELS) as Panel[]), 'resetLayout'),
      '-',
      choice('Theme', 'theme', [
        ['system', 'As the System'],
        ['light', 'Light'],
        ['dark', 'Dark'],
      ]),
      choice('Draw Figures', 'painter', [
        ['auto', 'Automatically'],
        ['webgl', 'With WebGL'],
        ['software', 'In Software'],
      ]),
      ...(['-', 'zoomIn', 'zoomOut', 'resetZoom', '-', 'togglefullscreen', 'toggleDevTools'] as const),
    ],
    Help: [...commands('guide'), 'about'],
  }
  return Object.entries(menus).map(([label, items]) => ({ label, items }))
}
