// What the menus and the keyboard can ask of the window.

export const PANELS = {
  editor: 'Editor',
  figures: 'Figures',
  inspector: 'Inspector',
  model: 'Model',
  parameters: 'Parameters',
  console: 'Console',
  plots: 'Plots',
  sweep: 'Sweep',
} as const
export type Panel = keyof typeof PANELS

/** Each key goes with Ctrl, or ⌘. The page listens for them itself, but for those that any text field knows. */
export const COMMANDS = {
  newModel: { label: 'New Model…', key: 'N' },
  newScript: { label: 'New Script', key: 'Shift+N' },
  gallery: { label: 'Examples', key: 'Shift+E' },
  open: { label: 'Open…', key: 'O' },
  openSweep: { label: 'Open Sweep…' },
  save: { label: 'Save', key: 'S' },
  saveAs: { label: 'Save As…', key: 'Shift+S' },
  exportImage: { label: 'Export Figure…', key: 'E' },
  exportVtu: { label: 'Export VTU…' },
  undo: { label: 'Undo', key: 'Z', native: true },
  redo: { label: 'Redo', key: 'Shift+Z', native: true },
  selectAll: { label: 'Select All', key: 'A', native: true },
  find: { label: 'Find', key: 'F' },
  run: { label: 'Run', key: 'Enter' },
  stop: { label: 'Stop', key: '.' },
  guide: { label: 'Guide' },
  resetLayout: { label: 'Reset Layout' },
  ...(Object.fromEntries(
    Object.entries(PANELS).map(([id, label], index) => [id, { label, key: `${index + 1}` }]),
  ) as Record<Panel, { label: string; key: string }>),
} satisfies Record<string, CommandInfo>
export type Command = keyof typeof COMMANDS

export interface CommandInfo {
  label: string
  key?: string
  native?: boolean
}
