import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Line } from '../../link/line'

test('each message arrives once and in order, wherever the connection breaks', () => {
  const action = fc.tuple(fc.constantFrom('send', 'send', 'carry', 'carry', 'carry', 'break'), fc.constantFrom(0, 1))
  const check = (actions) => {
    const [sent, heard] = [
      [[], []],
      [[], []],
    ]
    const ends = [0, 1].map((end) => new Line(({ message }) => heard[1 - end].push(message)))
    let underWay
    const reconnect = () => {
      underWay = [[], []]
      ends.forEach((line, end) => line.connect((frame) => underWay[end].push(frame)))
    }
    const carry = (from) => underWay[from].length > 0 && (ends[1 - from].receive(underWay[from].shift()), true)
    reconnect()
    for (const [what, end] of actions) {
      if (what === 'break') reconnect()
      else if (what === 'carry') carry(end)
      else {
        const message = {
          values: Float64Array.of(sent[end].length, NaN),
          bytes: Uint8Array.of(end, 2, 3),
          text: 'é',
          far: -Infinity,
        }
        sent[end].push(message)
        ends[end].send({ channel: 'test', message })
      }
    }
    while (carry(0) || carry(1));
    expect(heard).toEqual(sent)
  }
  fc.assert(fc.property(fc.array(action, { maxLength: 60, size: 'max' }), check), { seed: 1 })
})
