// Messages over a WebSocket, each delivered once and in order, however often the connection breaks.
import { pack, unpack } from '../engine/support/packing'

/** How the server ends a connection that the page should not simply make again. */
export const CLOSED = { tooLarge: 1009, malformed: 4000, occupied: 4001, replaced: 4002, stopped: 4003 } as const

/** 'first' gives way to a page that holds the workbench, 'force' does not, and 'again' is that page coming back. */
export type Arrival = 'first' | 'force' | 'again'

/** One with an `id` is a question, or else the answer to it on the channel 'answer'. */
export interface Envelope {
  channel: string
  message?: unknown
  id?: number
}

/** Binary for an envelope; text for a receipt, which is the number of envelopes received so far. */
type Frame = Uint8Array<ArrayBuffer> | string

const HEADER_BYTES = 4

export class Line {
  private transmit?: (frame: Frame) => void
  /** Nothing is sent over a new connection until the other end has said where to go on from. */
  private flowing = false
  private readonly unconfirmed: Frame[] = []
  private confirmed = 0
  private received = 0

  constructor(private readonly deliver: (envelope: Envelope) => void) {}

  /** With nothing, messages wait for the next connection. */
  connect(transmit?: (frame: Frame) => void): void {
    this.transmit = transmit
    this.flowing = false
    transmit?.(String(this.received))
  }

  send(envelope: Envelope): void {
    const frame = encode(envelope)
    this.unconfirmed.push(frame)
    if (this.flowing) this.transmit?.(frame)
  }

  /** Throws on what no `Line` would have sent. */
  receive(frame: Uint8Array | string): void {
    if (typeof frame === 'string') return this.confirm(Number(frame))
    const envelope = decode(frame)
    this.transmit?.(String(++this.received))
    this.deliver(envelope)
  }

  private confirm(count: number): void {
    const fresh = count - this.confirmed
    if (!Number.isInteger(fresh) || fresh < 0 || fresh > this.unconfirmed.length) {
      throw new Error('a receipt for what was never sent')
    }
    this.unconfirmed.splice(0, fresh)
    this.confirmed = count
    if (this.flowing) return
    this.flowing = true
    for (const frame of this.unconfirmed) this.transmit?.(frame)
  }
}

/** The length of the JSON, the JSON, and its arrays. */
function encode(envelope: Envelope): Frame {
  const { json, block } = pack(envelope)
  const text = new TextEncoder().encode(json)
  const frame = new Uint8Array(HEADER_BYTES + text.length + block.length)
  new DataView(frame.buffer).setUint32(0, text.length)
  frame.set(text, HEADER_BYTES)
  frame.set(block, HEADER_BYTES + text.length)
  return frame
}

function decode(frame: Uint8Array): Envelope {
  const end = HEADER_BYTES + new DataView(frame.buffer, frame.byteOffset, frame.length).getUint32(0)
  const json = new TextDecoder().decode(frame.subarray(HEADER_BYTES, end))
  const envelope = unpack(json, frame.subarray(end)) as Envelope | null
  if (typeof envelope?.channel !== 'string') throw new Error('a message with no channel')
  return envelope
}
