// The messages between a window and the main process, and the one gate that incoming ones pass.
import type { BrowserWindow, IpcMainEvent, IpcMainInvokeEvent } from 'electron'
import { z } from 'zod'
import { modelSchema } from '../engine/inspect/model'
import { parameterValuesSchema, viewsSchema } from '../engine/project/project'
import { resultsSchema } from '../engine/results/stored'
import { bytes } from '../engine/support/schemas'
import type { Command } from '../renderer/commands'
import type { DocumentUpdate, Settings } from '../renderer/host'
import { PAGE_URL } from './protocol'
import { preferenceSchemas } from './settings'

/** With no path in it. */
const stem = '[\\p{L}\\p{N}_-]{1,120}'
const fileName = (ending: string): z.ZodString => z.string().regex(new RegExp(`^${stem}${ending}$`, 'u'))
const exported = z.strictObject({ name: fileName('\\.(png|csv)'), contents: bytes })

const REQUESTS = {
  currentDocument: z.null(),
  edit: z.string(),
  setParameters: parameterValuesSchema,
  /** The answer to 'collectWork'. */
  work: z.strictObject({
    views: viewsSchema,
    results: resultsSchema.optional(),
    inputs: z.array(z.tuple([z.string(), z.union([bytes, z.undefined()])])),
  }),
  startFrom: z.strictObject({ name: fileName('\\.ts'), source: z.string(), draft: z.boolean() }),
  /** One of the recent paths, or null to ask. */
  open: z.string().nullable(),
  /** From the preload, which alone knows the path of a dropped file. */
  drop: z.string().min(1),
  save: z.null(),
  saveAs: z.null(),
  revert: z.null(),
  dismissNotice: z.null(),
  /** The run's number. The message carries the port for its events. */
  run: z.int(),
  stop: z.null(),
  exportFile: exported,
  exportVtu: z.strictObject({ name: fileName('\\.vtu'), model: modelSchema, id: z.int() }),
  exportFolder: fileName(''),
  exportIntoFolder: exported,
  settings: z.null(),
  prefer: z.strictObject(preferenceSchemas).partial(),
}

/** From the window, by channel. */
export type Requests = { [Channel in keyof typeof REQUESTS]: z.infer<(typeof REQUESTS)[Channel]> }

/** To the window, by channel. */
export interface Notices {
  document: DocumentUpdate
  settings: Settings
  collectWork: null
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

  /** The next message on a channel. Nothing where the page goes first; an error where the message is refused. */
  next<Channel extends keyof Requests>(channel: Channel): Promise<Requests[Channel] | undefined> {
    const { webContents } = this.window
    if (webContents.isCrashed() || webContents.isLoading()) return Promise.resolve(undefined)
    return new Promise((resolve, reject) => {
      const finish = (): void => {
        webContents.ipc.off(channel, receive)
        webContents.off('render-process-gone', giveUp).off('did-navigate', giveUp)
      }
      const giveUp = (): void => {
        finish()
        resolve(undefined)
      }
      const receive = (event: IpcMainEvent, message: unknown): void => {
        finish()
        if (this.admits(channel, event, message)) resolve(message)
        else
          reject(new Error("The window's results are not in a form that can be stored. Save the script as a .ts file."))
      }
      webContents.ipc.on(channel, receive)
      webContents.on('render-process-gone', giveUp).on('did-navigate', giveUp)
    })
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
