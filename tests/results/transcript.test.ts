import { expect, test } from 'vitest'
import { MAX_CHARACTERS, MAX_LINES, Transcript } from '../../engine/results/transcript'

const texts = (transcript) => transcript.snapshot().map(({ text }) => text)

test.each([
  [
    ['a', 'b\nc', '\n', '\n'],
    ['ab', 'c', ''],
  ],
  [
    ['a\r', '\nb\r\n'],
    ['a', 'b'],
  ],
  [['10%\r', '20%\r', 'done\n'], ['done']],
  [['\x1b[31mred\x1b[0m\n'], ['red']],
])('writes %j as a terminal does', (writes, lines) => {
  const transcript = new Transcript()
  for (const text of writes) transcript.write('stdout', text)
  expect(texts(transcript)).toEqual(lines)
})

test('keeps the newest lines and an early warning, and counts the rest', () => {
  const transcript = new Transcript()
  transcript.add('warning', 'mind this')
  for (let line = 1; line <= MAX_LINES + 7; line++) transcript.write('stdout', `${line}\n`)
  expect(texts(transcript).slice(0, 2)).toEqual(['mind this', '8'])
  expect(transcript.dropped).toBe(7)
})

test('long lines, and a line that never ends, stay bounded', () => {
  const transcript = new Transcript()
  for (let write = 0; write < 100; write++) transcript.write('stdout', 'x'.repeat(50_000) + (write < 50 ? '\n' : ''))
  expect(texts(transcript).join('').length).toBeLessThanOrEqual(MAX_CHARACTERS)
  expect(texts(transcript).at(-1)).toMatch(/^\[start of line dropped/)
})
