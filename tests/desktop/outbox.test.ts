import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Outbox } from '../../electron/outbox'

const line = (text) => ({ type: 'output', stream: 'stdout', text: `${text}\n` })
const row = (figure, title = '') => ({ type: 'figures', frames: [{ figure, title, layers: [] }] })
const END = { type: 'end', ok: true, seconds: 0 }

let messages, outbox
const delivered = () => messages.flatMap((message) => message.events ?? [])
const total = (count) => messages.reduce((sum, message) => sum + (message[count] ?? 0), 0)

beforeEach(() => {
  vi.useFakeTimers()
  messages = []
  outbox = new Outbox((message) => messages.push(message), Date.now)
})
afterEach(() => vi.useRealTimers())

function exhaust() {
  while (messages.at(-1)?.kind !== 'holding') outbox.add(line('filler'))
}

test('ordinary output leaves at once', () => {
  for (let count = 1; count <= 500; count++) {
    outbox.add(line(count))
    expect(messages).toHaveLength(count)
  }
})

test('a million lines make few messages; each is delivered or counted, and a warning is spared', () => {
  for (let count = 1; count <= 1e6; count++) {
    outbox.add(line(count))
    if (count === 5e5) outbox.add({ type: 'warning', message: 'mind this' })
  }
  outbox.add(END)
  const lines = delivered().filter(({ type }) => type === 'output')
  expect(messages.length).toBeLessThan(2100)
  expect(lines.length).toBeLessThan(7000)
  expect(lines.length + total('droppedLines')).toBe(1e6)
  expect(delivered().slice(-2)).toEqual([line(1e6), END])
  expect(delivered()).toContainEqual({ type: 'warning', message: 'mind this' })
})

test('one huge write is cut to its end', () => {
  outbox.add(line('123456789\n'.repeat(1e6)))
  const [{ text }] = delivered()
  expect(text.length).toBeLessThan(300_000)
  expect(text.split('\n').length - 1 + total('droppedLines')).toBe(1e6 + 1)
})

test('a waiting figure keeps only its newest frame, which leaves when the script pauses', () => {
  exhaust()
  for (const title of ['old', 'new']) outbox.add(row(1, title))
  vi.runAllTimers()
  expect(delivered().filter(({ type }) => type === 'figures')).toEqual([row(1, 'new')])
})

test('waiting figures are bounded in number', () => {
  exhaust()
  for (let figure = 0; figure < 1000; figure++) outbox.add(row(figure))
  outbox.add(END)
  expect(total('droppedRows')).toBe(900)
  expect(delivered()).toContainEqual(row(999))
})
