// Where the server keeps its settings, which are the desktop app's too, and its unsaved work.
import { renameSync } from 'node:fs'
import { homedir, hostname } from 'node:os'
import { basename, join } from 'node:path'
import { Recovery, type Draft } from '../host/recovery'

/** As Electron finds it. */
export function dataFolder(): string {
  const { platform, env } = process
  if (platform === 'darwin') return join(homedir(), 'Library/Application Support/Diapir')
  if (platform === 'win32') return join(env.APPDATA || join(homedir(), 'AppData/Roaming'), 'Diapir')
  return join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'Diapir')
}

/**
 * This server's place for unsaved work, and what an earlier one left: of the given model, or with none, of any.
 * Servers on many machines may share the folder, so each file is named after its machine and process.
 */
export function claimDraft(model: string | undefined): { recovery: Recovery; draft?: Draft } {
  const folder = join(dataFolder(), 'serve-recovery')
  const left = Recovery.leftIn(folder).find(
    ({ recovery, draft }) => isAbandoned(recovery.path) && (model === undefined || draft.path === model),
  )
  // The time keeps it apart from the work of an earlier process with the same id.
  const recovery = new Recovery(join(folder, `${hostname()}-${process.pid}-${Date.now()}.json`))
  if (left) renameSync(left.recovery.path, recovery.path)
  return { recovery, draft: left?.draft }
}

function isAbandoned(path: string): boolean {
  const [, machine, id] = /^(.*)-(\d+)-\d+\.json$/.exec(basename(path)) ?? []
  if (machine !== hostname()) return false
  try {
    process.kill(Number(id), 0)
    return Number(id) === process.pid
  } catch {
    return true
  }
}
