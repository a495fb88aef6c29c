// Implements the renderer's Host over IPC.
/// <reference lib="dom" />
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { RunEvent } from '../engine/results/events'
import type { Host } from '../renderer/host'
import type { Notices, Requests } from './ipc'

/** The news of a crash comes by way of the main process, and may overtake the run's last words. */
const CRASH_DELAY_MILLISECONDS = 100

function send<Channel extends keyof Requests>(
  channel: Channel,
  message: Requests[Channel],
  ports?: MessagePort[],
): void {
  ipcRenderer.postMessage(channel, message, ports)
}

function ask<Channel extends keyof Requests, Answer>(channel: Channel, message: Requests[Channel]): Promise<Answer> {
  return ipcRenderer.invoke(channel, message)
}

function listen<Channel extends keyof Notices>(channel: Channel, listener: (message: Notices[Channel]) => void): void {
  ipcRenderer.on(channel, (_event, message: Notices[Channel]) => listener(message))
}

let runCount = 0
let current: { number: number; port: MessagePort; onCrash: () => void } | undefined

function hangUp(): void {
  if (!current) return
  current.port.onmessage = null
  current.port.close()
  current = undefined
}

listen('crashed', (run) => {
  setTimeout(() => current?.number === run && current.onCrash(), CRASH_DELAY_MILLISECONDS)
})

// Captured, or the editor would take a dropped file for text.
for (const type of ['dragenter', 'dragover', 'drop'] as const) {
  const takeFiles = (event: DragEvent): void => {
    if (!event.isTrusted || !event.dataTransfer?.types.includes('Files')) return
    event.preventDefault()
    event.stopPropagation()
    const file: (File & { path?: string }) | undefined = event.dataTransfer.files[0]
    // Older versions of Electron have no webUtils, and newer ones no path.
    const path = type === 'drop' && file && (file.path ?? webUtils.getPathForFile(file))
    if (path) send('drop', path)
  }
  window.addEventListener(type, takeFiles, { capture: true })
}

const host: Host = {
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
  run(listener, onCrash) {
    hangUp()
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = ({ data }) => {
      port1.postMessage('taken')
      listener(data as RunEvent[])
    }
    current = { number: ++runCount, port: port1, onCrash }
    send('run', current.number, [port2])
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
  onCommand: (listener) => listen('command', listener),
}

contextBridge.exposeInMainWorld('diapirHost', host)
