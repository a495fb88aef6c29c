// Gives the page its Host, over IPC.
/// <reference lib="dom" />
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { RunEvent } from '../engine/results/events'
import { hostOver, type PageEnd } from '../link/page-end'

const link: PageEnd = {
  send: (channel, message) => ipcRenderer.postMessage(channel, message),
  ask: (channel, message) => ipcRenderer.invoke(channel, message),
  listen: (channel, listener) => void ipcRenderer.on(channel, (_event, message) => listener(message)),
  startRun(run, listener) {
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = ({ data }) => {
      port1.postMessage('taken')
      listener(data as RunEvent[])
    }
    ipcRenderer.postMessage('run', run, [port2])
    return () => {
      port1.onmessage = null
      port1.close()
    }
  },
}

// Captured, or the editor would take a dropped file for text.
for (const type of ['dragenter', 'dragover', 'drop'] as const) {
  const takeFiles = (event: DragEvent): void => {
    if (!event.isTrusted || !event.dataTransfer?.types.includes('Files')) return
    event.preventDefault()
    event.stopPropagation()
    const file: (File & { path?: string }) | undefined = event.dataTransfer.files[0]
    // Older versions of Electron have no webUtils, and newer ones no path.
    const path = type === 'drop' && file && (file.path ?? webUtils.getPathForFile(file))
    if (path) link.send('drop', path)
  }
  window.addEventListener(type, takeFiles, { capture: true })
}

contextBridge.exposeInMainWorld('diapirHost', hostOver(link))
