// Carries commands from the menus, the keyboard and the toolbar to whoever performs them.
import { onScopeDispose } from 'vue'
import { COMMANDS, type Command, type CommandInfo } from '../commands'
import { host } from '../host'

const onMac = navigator.userAgent.includes('Macintosh')

/** The name of the key that shortcuts begin with. */
export const MODIFIER = onMac ? '⌘' : 'Ctrl'

const performers = new Map<Command, () => unknown>()

/** For as long as the calling component or store lives. */
export function handleCommands(handlers: Partial<Record<Command, () => unknown>>): void {
  for (const [command, handler] of Object.entries(handlers)) performers.set(command as Command, handler)
  onScopeDispose(() => Object.keys(handlers).forEach((command) => performers.delete(command as Command)))
}

export function perform(command: Command): void {
  performers.get(command)?.()
}

/** For a tooltip, as in "Save (Ctrl+S)". */
export function describeCommand(command: Command): string {
  const { label, key }: CommandInfo = COMMANDS[command]
  return label.replace('…', '') + (key ? ` (${MODIFIER}+${key})` : '')
}

function press(event: KeyboardEvent): void {
  if (!(onMac ? event.metaKey : event.ctrlKey) || event.altKey || document.querySelector('dialog[open]')) return
  // On some keyboards, digits and the full stop need Shift.
  const name = /^Digit(\d)$/.exec(event.code)?.[1] ?? event.key.toLowerCase()
  const pressed = event.shiftKey && /^[a-z]+$/.test(name) ? `shift+${name}` : name
  const found = Object.entries<CommandInfo>(COMMANDS).find(
    ([, { key, native }]) => !native && key?.toLowerCase() === pressed,
  )
  if (!found) return
  event.preventDefault()
  event.stopPropagation()
  if (!event.repeat) perform(found[0] as Command)
}

// Captured, since the editor has other uses for some of the keys.
window.addEventListener('keydown', press, { capture: true })
host.onCommand(perform)
