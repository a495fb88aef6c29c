// The host's end of the link to a window. It hears only the workbench's own page.
import type { BrowserWindow, IpcMainEvent, IpcMainInvokeEvent } from 'electron'
import type { HostEnd } from '../host/session'
import { admit, type Notices, type Requests } from '../link/messages'
import { PAGE_URL } from './protocol'

export class WindowIpc implements HostEnd {
  constructor(private readonly window: BrowserWindow) {}

  on<Channel extends keyof Requests>(
    channel: Channel,
    listener: (message: Requests[Channel], event: IpcMainEvent) => void,
  ): void {
    this.window.webContents.ipc.on(channel, (event, sent: unknown) => {
      const message = admitFromPage(channel, event, sent)
      if (message !== undefined) listener(message, event)
    })
  }

  answer<Channel extends keyof Requests>(channel: Channel, reply: (message: Requests[Channel]) => unknown): void {
    this.window.webContents.ipc.handle(channel, (event, sent: unknown) => {
      const message = admitFromPage(channel, event, sent)
      return message === undefined ? undefined : reply(message)
    })
  }

  next<Channel extends keyof Requests>(channel: Channel): Promise<Requests[Channel] | 'gone' | 'refused'> {
    const { webContents } = this.window
    if (webContents.isCrashed() || webContents.isLoading()) return Promise.resolve('gone')
    return new Promise((resolve) => {
      const finish = (outcome: Requests[Channel] | 'gone' | 'refused'): void => {
        webContents.ipc.off(channel, receive)
        webContents.off('render-process-gone', giveUp).off('did-navigate', giveUp)
        resolve(outcome)
      }
      const giveUp = (): void => finish('gone')
      const receive = (event: IpcMainEvent, sent: unknown): void => {
        const message = admitFromPage(channel, event, sent)
        finish(message === undefined ? 'refused' : message)
      }
      webContents.ipc.on(channel, receive)
      webContents.on('render-process-gone', giveUp).on('did-navigate', giveUp)
    })
  }

  send<Channel extends keyof Notices>(channel: Channel, message: Notices[Channel]): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(channel, message)
  }
}

function admitFromPage<Channel extends keyof Requests>(
  channel: Channel,
  { senderFrame }: IpcMainEvent | IpcMainInvokeEvent,
  message: unknown,
): Requests[Channel] | undefined {
  if (senderFrame?.parent === null && senderFrame.url === PAGE_URL) return admit(channel, message)
  console.error(`Ignored a message on '${channel}': wrong sender.`)
  return undefined
}
