// The host's end of the link to a browser. One page holds the workbench at a time, and keeps it over a broken connection.
import { EventEmitter } from 'node:events'
import type { WebSocket } from 'ws'
import type { HostEnd } from '../host/session'
import { CLOSED, Line, type Arrival, type Envelope } from '../link/line'
import { admit, type Notices, type Requests } from '../link/messages'

/** How a browser closes the socket of a tab that is closed or reloaded. */
const GOING_AWAY = 1001

interface Page {
  id: string | null
  line: Line
  socket?: WebSocket
}

export class SocketLink implements HostEnd {
  /** 'gone': the page was closed, reloaded or replaced. */
  readonly pages = new EventEmitter<{ gone: [] }>()
  private page?: Page
  private readonly handlers = new Map<string, (message: unknown) => unknown>()

  get hasPage(): boolean {
    return this.page !== undefined
  }

  accept(socket: WebSocket, query: URLSearchParams): void {
    const [id, arrival] = [query.get('page'), query.get('arrival') as Arrival | null]
    socket.on('error', (error) => {
      console.error(`Closed a connection: ${error.message}.`)
      if (this.page?.socket === socket) this.release()
    })
    if (this.page?.id === id) return this.attach(this.page, socket)
    if (arrival === 'again') return socket.close(CLOSED.replaced)
    if (this.page && arrival !== 'force') return socket.close(CLOSED.occupied)
    this.release(CLOSED.replaced)
    const page: Page = { id, line: new Line((envelope) => void this.dispatch(page, envelope)) }
    this.attach((this.page = page), socket)
  }

  /** Lets the present page go for good. */
  release(code?: number): void {
    const { page } = this
    if (!page) return
    this.page = undefined
    page.socket?.close(code)
    this.pages.emit('gone')
  }

  on<Channel extends keyof Requests>(channel: Channel, listener: (message: Requests[Channel]) => unknown): void {
    this.handlers.set(channel, (sent) => {
      const message = admit(channel, sent)
      return message === undefined ? undefined : listener(message)
    })
  }

  answer<Channel extends keyof Requests>(channel: Channel, reply: (message: Requests[Channel]) => unknown): void {
    this.on(channel, reply)
  }

  next<Channel extends keyof Requests>(channel: Channel): Promise<Requests[Channel] | 'gone' | 'refused'> {
    if (!this.page) return Promise.resolve('gone')
    return new Promise((resolve) => {
      const finish = (outcome: Requests[Channel] | 'gone' | 'refused'): void => {
        this.handlers.delete(channel)
        this.pages.off('gone', giveUp)
        resolve(outcome)
      }
      const giveUp = (): void => finish('gone')
      this.pages.on('gone', giveUp)
      this.handlers.set(channel, (sent) => {
        const message = admit(channel, sent)
        finish(message === undefined ? 'refused' : message)
      })
    })
  }

  send<Channel extends keyof Notices>(channel: Channel, message: Notices[Channel]): void {
    this.page?.line.send({ channel, message })
  }

  private attach(page: Page, socket: WebSocket): void {
    // After a break, the old socket may not have heard of it yet.
    page.socket?.terminate()
    page.socket = socket
    const isCurrent = (): boolean => this.page?.socket === socket
    socket.on('message', (data: Buffer, isBinary) => {
      try {
        if (isCurrent()) page.line.receive(isBinary ? data : data.toString())
      } catch (error) {
        console.error(`Closed a connection: ${(error as Error).message}.`)
        this.release(CLOSED.malformed)
      }
    })
    socket.on('close', (code) => {
      if (!isCurrent()) return
      if (code === GOING_AWAY) this.release()
      else page.line.connect(undefined)
    })
    page.line.connect((frame) => socket.send(frame))
  }

  private async dispatch(page: Page, { channel, message, id }: Envelope): Promise<void> {
    let answer: unknown
    try {
      answer = await this.handlers.get(channel)?.(message)
    } catch (error) {
      // The server holds unsaved work, and so must outlive a fault.
      console.error(`A message on '${channel}' failed: ${(error as Error).message}`)
    }
    if (typeof id === 'number') page.line.send({ channel: 'answer', message: answer, id })
  }
}
