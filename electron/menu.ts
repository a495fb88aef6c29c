import { Menu, type MenuItemConstructorOptions as NativeItem } from 'electron'
import type { Settings } from '../renderer/host'
import { menusOf, type MenuActions, type MenuItem } from '../renderer/menus'

const ON_MAC = process.platform === 'darwin'

export function buildMenu(settings: Settings, actions: MenuActions): Menu {
  const menus = menusOf(settings, actions).map(({ label, items }): NativeItem => ({
    label: `&${label}`,
    submenu: items.map(nativeItem),
  }))
  if (!ON_MAC) return Menu.buildFromTemplate(menus)
  const help = menus.pop()
  return Menu.buildFromTemplate([{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }, { ...help, role: 'help' }])
}

function nativeItem(item: MenuItem): NativeItem {
  if (item === '-') return { type: 'separator' }
  if (typeof item === 'string') return { role: ON_MAC && item === 'quit' ? 'close' : item }
  const label = item.label.replaceAll('&', '&&')
  if ('items' in item) return { label, enabled: item.items.length > 0, submenu: item.items.map(nativeItem) }
  // The page listens for the keys itself; the menu only shows them.
  const keys = { accelerator: item.key && `CmdOrCtrl+${item.key}`, registerAccelerator: false }
  return { label, ...keys, ...item.mark, click: () => void item.click() }
}
