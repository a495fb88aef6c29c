const onMac = navigator.userAgent.includes('Macintosh')

/** The name of the key that shortcuts begin with. */
export const MODIFIER = onMac ? '⌘' : 'Ctrl'

export function hasModifier(event: KeyboardEvent): boolean {
  return (onMac ? event.metaKey : event.ctrlKey) && !event.altKey
}
