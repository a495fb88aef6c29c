import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

/**
 * The absolute path of the script named on the app's command line, if any.
 * @param namesApp Whether Electron was started as `electron <app>`, rather than as a packaged app.
 */
export function scriptArgument(argv: readonly string[], namesApp: boolean): string | undefined {
  const operands: string[] = []
  for (let index = 1; index < argv.length; index++) {
    const argument = argv[index]
    if (argument === '--') {
      operands.push(...argv.slice(index + 1))
      break
    }
    // Chromium's switches join their values with '='. Only this one of Electron's takes the next argument.
    if (argument === '-r' || argument === '--require') index++
    else if (!argument.startsWith('-')) operands.push(argument)
  }
  const script = operands[namesApp ? 1 : 0]
  // File managers on Linux may pass a URL.
  if (script?.startsWith('file:///')) return fileURLToPath(script)
  return script ? resolve(script) : undefined
}
