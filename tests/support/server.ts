import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join, resolve } from 'node:path'

/** Starts a server that keeps its own files in the folder, and waits for its address. */
export async function serve(folder: string, args: string[] = [], { command = 'out/cli/diapir.js', env = {} } = {}) {
  const words = command.endsWith('diapir.js') ? ['serve', '--port', '0', ...args] : args
  const home = join(folder, 'home')
  const child = spawn(process.execPath, [resolve(command), ...words], {
    cwd: command.endsWith('diapir.js') ? folder : undefined,
    env: {
      ...process.env,
      FORCE_COLOR: undefined,
      HOME: home,
      XDG_CONFIG_HOME: home,
      APPDATA: home,
      INIT_CWD: folder,
      ...env,
    },
  })
  const said = { stdout: '', stderr: '' }
  child.stderr.on('data', (text) => (said.stderr += text))
  const ended = once(child, 'exit')
  const address = await new Promise<URL>((resolve, reject) => {
    child.stdout.on('data', (text) => {
      const [line] = /^http:.*(?=\n)/m.exec((said.stdout += text)) ?? []
      if (line) resolve(new URL(line))
    })
    child.on('close', () => reject(new Error(said.stderr)))
  })
  const stop = async (signal: NodeJS.Signals = 'SIGINT') => {
    child.kill(signal)
    return (await ended)[0]
  }
  return { address, said, stop }
}
