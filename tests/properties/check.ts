import fc from 'fast-check'
import { expect } from 'vitest'
import { ModelError } from '../../engine/support/errors'

/** The same cases on every run. DIAPIR_SEED tries others, and ten times as many. */
export function check(numRuns, ...arbitrariesAndTest) {
  const seed = process.env.DIAPIR_SEED
  const test = arbitrariesAndTest.pop()
  const property = fc.property(...arbitrariesAndTest, (...values) => void test(...values))
  fc.assert(property, { seed: Number(seed ?? 1), numRuns: seed ? 10 * numRuns : numRuns })
}

/** What the action gives; or nothing, where it is refused in words that are meant for the user. */
export function resultOrRefusal(action) {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof ModelError)) throw error
    expect(error.message).not.toMatch(/is not a function|Cannot read prop|is not iterable|call stack|\[object /)
    expect(error.message.length).toBeLessThan(2000)
    return undefined
  }
}

/** A file as a bad disk or an interrupted copy leaves it. */
export function damageOf(original: Buffer) {
  const place = fc.noBias(fc.nat(original.length - 1))
  return fc.oneof(
    place.map((end) => original.subarray(0, end)),
    fc.tuple(place, fc.uint8Array({ minLength: 1 })).map(([at, bytes]) => {
      const copy = Buffer.from(original)
      copy.set(bytes.subarray(0, copy.length - at), at)
      return copy
    }),
    fc
      .tuple(place, fc.nat(40))
      .map(([at, lost]) => Buffer.concat([original.subarray(0, at), original.subarray(at + lost)])),
  )
}

/** The JSON, with any one of its values replaced by any other. */
export function editOf(json: string) {
  let count = 0
  JSON.parse(json, (_key, value) => (count++, value))
  return fc
    .tuple(fc.noBias(fc.nat(count - 1)), fc.oneof(fc.jsonValue(), fc.integer({ min: -1, max: 99 })))
    .map(([chosen, other]) => {
      let index = 0
      return JSON.stringify(JSON.parse(json, (_key, value) => (index++ === chosen ? other : value)))
    })
}
