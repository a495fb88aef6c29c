// The renderer's Host, over whatever carries its messages.
import type { RunEvent } from '../engine/results/events'
import type { Host } from '../renderer/host'
import type { Notices, Requests } from './messages'

/** The news of a crash may overtake the run's last words. */
const CRASH_DELAY_MILLISECONDS = 100

export interface PageEnd {
  send<Channel extends keyof Requests>(channel: Channel, message: Requests[Channel]): void
  ask<Channel extends keyof Requests, Answer>(channel: Channel, message: Requests[Channel]): Promise<Answer>
  listen<Channel extends keyof Notices>(channel: Channel, listener: (message: Notices[Channel]) => void): void
  /** Sends 'run'. Returns the function after which the listener hears no more. */
  startRun(run: number, listener: (events: RunEvent[]) => void): () => void
}

export function hostOver({ send, ask, listen, startRun }: PageEnd): Host {
  let runCount = 0
  let current: { number: number; hangUp(): void; onCrash(): void } | undefined
  const hangUp = (): void => {
    current?.hangUp()
    current = undefined
  }
  listen('crashed', (run) => {
    setTimeout(() => current?.number === run && current.onCrash(), CRASH_DELAY_MILLISECONDS)
  })

  return {
    currentDocument: () => ask('currentDocument', null),
    onDocument: (listener) => listen('document', listener),
    edit: (source) => send('edit', source),
    setParameters: (values) => send('setParameters', values),
    provideWork: (provider) => listen('collectWork', () => send('work', provider())),
    startFrom: (name, source, draft) => send('startFrom', { name, source, draft }),
    open: (recent) => send('open', recent ?? null),
    save: () => send('save', null),
    saveAs: () => send('saveAs', null),
    revert: () => send('revert', null),
    dismissNotice: () => send('dismissNotice', null),
    openSweep: () => send('openSweep', null),
    onSweep: (listener) => listen('sweep', listener),
    currentSweep: () => ask('currentSweep', null),
    openCase: (name) => send('openCase', name),
    run(listener, onCrash) {
      hangUp()
      const number = ++runCount
      current = { number, onCrash, hangUp: startRun(number, listener) }
    },
    stop() {
      hangUp()
      send('stop', null)
    },
    exportFile: (name, contents) => ask('exportFile', { name, contents }),
    exportVtu: (name, model, id) => ask('exportVtu', { name, model, id }),
    exportFolder: (name) => ask('exportFolder', name),
    exportIntoFolder: (name, contents) => ask('exportIntoFolder', { name, contents }),
    settings: () => ask('settings', null),
    onSettings: (listener) => listen('settings', listener),
    prefer: (preferences) => send('prefer', preferences),
    clearRecent: () => send('clearRecent', null),
    onCommand: (listener) => listen('command', listener),
  }
}
