// Implements the renderer's Host over IPC.
/// <reference lib="dom" />
import { contextBridge, ipcRenderer } from 'electron'
import type { Host, RunMessage } from '../renderer/host'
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

function listen<Channel extends keyof Notices>(channel: Channel, listener: (message: Notices[Channel]) => void): void {
  ipcRenderer.on(channel, (_event, message: Notices[Channel]) => listener(message))
}

let runCount = 0
let current: { number: number; port: MessagePort; listener: (message: RunMessage) => void } | undefined

function hangUp(): void {
  if (!current) return
  current.port.onmessage = null
  current.port.close()
  current = undefined
}

listen('crashed', (run) => {
  setTimeout(() => current?.number === run && current.listener({ kind: 'crashed' }), CRASH_DELAY_MILLISECONDS)
})

const host: Host = {
  currentScript: () => ipcRenderer.invoke('currentScript', null),
  onScript: (listener) => listen('script', listener),
  edit: (source) => send('edit', source),
  startFrom: (name, source) => send('startFrom', { name, source }),
  open: () => send('open', null),
  save: () => send('save', null),
  run(listener) {
    hangUp()
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = ({ data }) => listener(data as RunMessage)
    current = { number: ++runCount, port: port1, listener }
    send('run', current.number, [port2])
  },
  stop() {
    hangUp()
    send('stop', null)
  },
  onCommand: (listener) => listen('command', listener),
}

contextBridge.exposeInMainWorld('diapirHost', host)
