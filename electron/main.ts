import { join } from 'node:path'
import { app, Menu, nativeTheme, session } from 'electron'
import { Recovery } from '../host/recovery'
import { SettingsFile } from '../host/settings'
import { scriptArgument } from './command-line'
import { registerScheme, serveRenderer } from './protocol'
import { openWorkbench } from './workbench'

// Lets WebGL run in software where the user asks for it. The risk in its name is from web content; none is loaded.
app.commandLine.appendSwitch('enable-unsafe-swiftshader')
registerScheme()
// Tools that drive the app, such as Playwright, count on this, which Electron 25's Node lacks.
process.getBuiltinModule ??= require
app.on('window-all-closed', () => app.quit())

// One process has all windows, so that what lies in the recovery folder at a start belongs to no living one.
let named = scriptArgument(process.argv, process.defaultApp === true)
if (app.requestSingleInstanceLock({ path: named ?? '' })) void app.whenReady().then(start)
else app.quit()

// macOS names a file by an event instead, which comes before the app is ready where that file started it.
let open: (path?: string) => void = (path) => (named = path)
app.on('open-file', (event, path) => {
  event.preventDefault()
  open(path)
})

function start(): void {
  session.defaultSession.setPermissionRequestHandler((_contents, permission, grant) =>
    grant(permission.startsWith('clipboard-')),
  )
  serveRenderer(join(__dirname, '../renderer'))
  Menu.setApplicationMenu(null)
  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() })

  const settings = new SettingsFile(join(app.getPath('userData'), 'settings.json'))
  const applyTheme = (): void => void (nativeTheme.themeSource = settings.values.theme)
  settings.on('change', applyTheme)
  applyTheme()

  const drafts = join(app.getPath('userData'), 'recovery')
  open = (path) => openWorkbench(settings, Recovery.fresh(drafts), path)
  const left = Recovery.leftIn(drafts)
  for (const { recovery, draft } of left) openWorkbench(settings, recovery, draft)
  if (named ? !left.some(({ draft }) => draft.path === named) : left.length === 0) open(named)
  app.on('second-instance', (_event, _argv, _folder, data) =>
    open(String((data as { path?: string }).path ?? '') || undefined),
  )
}
