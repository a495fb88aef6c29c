// Gives the page its Host, over a WebSocket to `diapir serve`.
import { shallowRef } from 'vue'
import { CLOSED, Line, type Arrival } from '../../link/line'
import type { Notices } from '../../link/messages'
import { hostOver, type PageEnd } from '../../link/page-end'

const RETRY_MILLISECONDS = 1000

/** 'broken' mends itself, with nothing lost. The others are final. */
export const connection = shallowRef<'open' | 'broken' | keyof typeof CLOSED>('open')

const page = crypto.randomUUID()
const listeners = new Map<string, (message: never) => void>()
const questions = new Map<number, (answer: never) => void>()
let questionCount = 0

const line = new Line(({ channel, message, id }) => {
  if (id === undefined) return listeners.get(channel)?.(message as never)
  questions.get(id)?.(message as never)
  questions.delete(id)
})

export const link: PageEnd = {
  send: (channel, message) => line.send({ channel, message }),
  ask: (channel, message) =>
    new Promise((resolve) => {
      questions.set(++questionCount, resolve)
      line.send({ channel, message, id: questionCount })
    }),
  listen: (channel, listener) => void listeners.set(channel, listener),
  startRun(number, listener) {
    link.listen('events', ({ run, events }: Notices['events']) => {
      if (run !== number) return
      link.send('taken', run)
      listener(events)
    })
    link.send('run', number)
    return () => void listeners.delete('events')
  },
}

function connect(arrival: Arrival): void {
  const socket = new WebSocket(
    `ws://${location.host}/${location.pathname.split('/')[1]}/link?page=${page}&arrival=${arrival}`,
  )
  socket.binaryType = 'arraybuffer'
  socket.onopen = () => line.connect((frame) => socket.send(frame))
  socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
    arrival = 'again'
    connection.value = 'open'
    line.receive(typeof data === 'string' ? data : new Uint8Array(data))
  }
  socket.onclose = ({ code }) => {
    line.connect(undefined)
    connection.value =
      (Object.keys(CLOSED) as (keyof typeof CLOSED)[]).find((name) => CLOSED[name] === code) ?? 'broken'
    if (connection.value === 'broken') setTimeout(() => connect(arrival), RETRY_MILLISECONDS)
  }
}

/** From another tab that holds the workbench. */
export function takeOver(): void {
  connect('force')
}

Object.assign(globalThis, { diapirHost: hostOver(link) })
connect('first')
