// The messages between a window and the main process, and the one gate that incoming ones pass.
import type { BrowserWindow, IpcMainEvent, IpcMainInvokeEvent } from 'electron'
import { z } from 'zod'
import type { Command, ScriptUpdate } from '../renderer/host'
import { PAGE_URL } from './protocol'

const REQUESTS = {
  currentScript: z.null(),
  edit: z.string(),
  startFrom: z.strictObject({ name: z.string().regex(/^[\w-]+\.ts$/), source: z.string() }),
  open: z.null(),
  save: z.null(),
  /** The run's number. The message carries the port for its events. */
  run: z.int(),
  stop: z.null(),
}

/** From the window, by channel. */
export type Requests = { [Channel in keyof typeof REQUESTS]: z.infer<(typeof REQUESTS)[Channel]> }

/** To the window, by channel. */
export interface Notices {
  script: ScriptUpdate
  command: Command
  /** The run's number. */
  crashed: number
}

export class WindowIpc {
  constructor(private readonly window: BrowserWindow) {}

  on<Channel extends keyof Requests>(
    channel: Channel,
    listener: (message: Requests[Channel], event: IpcMainEvent) => void,
  ): void {
    this.window.webContents.ipc.on(channel, (event, message: unknown) => {
      if (this.admits(channel, event, message)) listener(message, event)
    })
  }

  answer<Channel extends keyof Requests>(channel: Channel, reply: (message: Requests[Channel]) => unknown): void {
    this.window.webContents.ipc.handle(channel, (event, message: unknown) =>
      this.admits(channel, event, message) ? reply(message) : undefined,
    )
  }

  send<Channel extends keyof Notices>(channel: Channel, message: Notices[Channel]): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(channel, message)
  }

  private admits<Channel extends keyof Requests>(
    channel: Channel,
    { senderFrame }: IpcMainEvent | IpcMainInvokeEvent,
    message: unknown,
  ): message is Requests[Channel] {
    const fromPage = senderFrame?.parent === null && senderFrame.url === PAGE_URL
    if (fromPage && REQUESTS[channel].safeParse(message).success) return true
    console.error(`Ignored a message on '${channel}': wrong ${fromPage ? 'shape' : 'sender'}.`)
    return false
  }
}
