// `diapir serve`
import { fork, type ChildProcess } from 'node:child_process'
import { existsSync } from 'node:fs'
import { hostname } from 'node:os'
import { join, resolve } from 'node:path'
import { readModel } from '../engine/project/model-file'
import { readSweep, sweepAt } from '../engine/project/sweep-files'
import type { RunEvent } from '../engine/results/events'
import { Session } from '../host/session'
import { SettingsFile } from '../host/settings'
import { CLOSED } from '../link/line'
import { openBrowser } from './open-browser'
import { claimDraft, dataFolder } from './own-files'
import { pagePrompter } from './prompter'
import { startServer } from './server'
import { SocketLink } from './socket-link'

/** Built, this module lies in out/cli. */
const PAGE_FOLDER = join(__dirname, '../renderer')
const ENGINE_PROCESS = join(__dirname, 'engine-process.js')

export interface ServeOptions {
  port?: number
  open?: boolean
}

export async function serveCommand(model: string | undefined, { port, open }: ServeOptions): Promise<void> {
  if (!existsSync(join(PAGE_FOLDER, 'index.html'))) throw new Error('The interface is not built. Run `npm run build`.')
  const path = model === undefined ? undefined : resolve(model)
  const { recovery, draft } = claimDraft(path)
  // A bad file is reported where its name was typed.
  const sweep = path && sweepAt(path)
  if (sweep) readSweep(sweep)
  else if (path && !draft) readModel(path)

  const link = new SocketLink()
  const address = await startServer(PAGE_FOLDER, link, port)
  const session = new Session({
    link,
    prompter: pagePrompter(link),
    settings: new SettingsFile(join(dataFolder(), 'settings.json')),
    recovery,
    first: draft ?? path,
    documentsFolder: () => process.cwd(),
    launch: () =>
      fork(ENGINE_PROCESS, { serialization: 'advanced', stdio: ['ignore', 'inherit', 'inherit', 'ipc'] })
        // Such as a message to a process that has just ended, of which the page hears as a crash.
        .on('error', () => {}),
  })
  relayRuns(link, session)
  // Once, though Ctrl+C may reach it both directly and by way of `npm start`.
  const stopping = new AbortController()
  stopping.signal.onabort = () => stop(link, session, recovery.path)
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stopping.abort())

  console.error('The workbench is at the address below. Keep it to yourself: whoever has it can run code as you.')
  console.log(address.href)
  console.error(`From another machine, first run: ssh -N -L ${address.port}:${address.host} ${hostname()}`)
  console.error('Ctrl+C stops the server.')
  if (open) openBrowser(address)
}

function relayRuns(link: SocketLink, session: Session<ChildProcess>): void {
  link.on('run', (run) =>
    session.startRun(run, (child, request) => {
      child.on('message', (events: RunEvent[]) => link.send('events', { run, events }))
      link.on('taken', (taken) => taken === run && child.send('taken'))
      child.send(request)
    }),
  )
  link.pages.on('gone', () => session.stopRun())
}

function stop(link: SocketLink, session: Session<ChildProcess>, draftPath: string): void {
  session.dispose(false)
  link.release(CLOSED.stopped)
  if (existsSync(draftPath)) console.error('\nUnsaved changes to the script come back at the next `diapir serve`.')
  // The page's last message needs a moment to leave.
  setTimeout(() => process.exit(), 100)
}
