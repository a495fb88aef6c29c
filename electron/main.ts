import { join } from 'node:path'
import { app, session } from 'electron'
import { scriptArgument } from './command-line'
import { registerScheme, serveRenderer } from './protocol'
import { openWorkbench } from './workbench'

// Lets WebGL fall back to software where there is no GPU. The risk in its name is from web content; none is loaded.
app.commandLine.appendSwitch('enable-unsafe-swiftshader')
registerScheme()

app.on('window-all-closed', () => app.quit())

void app.whenReady().then(() => {
  session.defaultSession.setPermissionRequestHandler((_contents, permission, grant) =>
    grant(permission.startsWith('clipboard-')),
  )
  serveRenderer(join(__dirname, '../renderer'))
  openWorkbench(scriptArgument(process.argv, process.defaultApp === true))
})
