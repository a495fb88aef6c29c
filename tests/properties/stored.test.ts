// What is written comes back, and what is damaged is refused.
import { createHash } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import AdmZip from 'adm-zip'
import { CartesianMesh, Checkpoint, fn, Random, Swarm } from 'diapir'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readCheckpoint } from '../../engine/checkpoint/checkpoint-file'
import { decodeText } from '../../engine/io/script-file'
import { readProject, writeProject } from '../../engine/project/project-file'
import { Results } from '../../engine/results/results'
import { parseNumber, showValue } from '../../engine/script/parameter'
import { folderWith } from '../support/command-line'
import { check, damageOf, editOf, resultOrRefusal } from './check'

const PROJECT = 'tests/fixtures/project-v1.diapir'
const CHECKPOINT = 'tests/fixtures/checkpoint-v1.checkpoint'

/** JSON has no negative zero. */
const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)
const anyNumber = fc.double().map((value) => value + 0)
const text = fc.string({ unit: 'grapheme' })
const name = fc.oneof(
  fc.string({ unit: 'grapheme', minLength: 1 }),
  fc.constantFrom('$array', '$number', 'length', 'toJSON'),
)
const plain = { noNullPrototype: true }

test('a project comes back as it was written', () => {
  const path = join(folderWith(), 'a.diapir')
  const part = fc.stringMatching(/^[a-zA-Zé_日][\w .é-]{0,8}$/)
  const event = fc.oneof(
    fc.record({ type: fc.constant('output'), stream: fc.constantFrom('stdout', 'stderr'), text }, plain),
    fc.record({ type: fc.constant('warning'), message: text }, plain),
    fc.record({ type: fc.constant('record'), plot: name, series: name, time: finite, value: anyNumber }, plain),
  )
  const project = fc.record({
    source: fc.array(text).map((lines) => lines.join('\n')),
    parameters: fc.dictionary(name, fc.oneof(finite, fc.boolean(), text), plain),
    inputs: fc.array(fc.tuple(fc.array(part, { minLength: 1, maxLength: 3 }), fc.uint8Array())),
    events: fc.array(event),
  })
  check(100, project, ({ source, parameters, inputs, events }) => {
    const results = new Results(source)
    for (const event of events) results.add(event)
    const files = new Map(inputs.map(([parts, bytes]) => [parts.join('/'), Buffer.from(bytes)]))
    const written = { source, parameters, views: {}, inputs: files, results: results.toStored() }
    writeProject(path, written)
    expect(readProject(path)).toEqual(written)
  })
})

test('a checkpoint restores the values, variables, particles and random numbers that it saved', () => {
  const leaf = fc.oneof(
    anyNumber,
    text,
    fc.boolean(),
    fc.constant(null),
    fc.float64Array(),
    fc.float32Array(),
    fc.int32Array(),
  )
  const key = name.filter((name) => !/^(\$|__proto__$)/.test(name))
  const { values } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie('value'), { maxLength: 3 }), tie('values')),
    values: fc.dictionary(key, tie('value'), { maxKeys: 4, ...plain }),
  }))
  const resolution = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 2, maxLength: 3 })
  const folder = folderWith()
  let count = 0
  check(
    60,
    values,
    resolution,
    fc.array(fc.double(), { minLength: 1 }),
    fc.nat(20),
    (saved, elementRes, numbers, particles) => {
      const path = join(folder, `${count++}.checkpoint`)
      const start = () => {
        const checkpoint = new Checkpoint(path, { resume: true })
        const mesh = new CartesianMesh({ elementRes })
        const swarm = new Swarm(mesh)
        const [field, carried, random] = [mesh.addVariable(2), swarm.addVariable('double', 3), new Random(7)]
        const restored = checkpoint.restore(Object.fromEntries(Object.keys(saved).map((name) => [name, 0])))
        const state = () => [
          field.data,
          fn.coord().evaluateAt(mesh.walls('top')),
          swarm.coords,
          carried.data,
          random.normal(),
        ]
        return { checkpoint, mesh, swarm, field, carried, random, restored, state }
      }
      const { checkpoint, mesh, swarm, field, carried, random, state } = start()
      mesh.deform((coord) => coord.map((x) => x * (1 + x)))
      swarm.addParticles(Array.from({ length: particles }, () => elementRes.map(() => random.uniform(0, 2))))
      for (const { data } of [field, carried])
        data.forEach((_, index) => (data[index] = numbers[index % numbers.length]))
      checkpoint.save(saved)
      const again = start()
      expect(again.restored).toEqual(saved)
      expect(again.state()).toEqual(state())
    },
  )
})

test.each([
  [PROJECT, readProject],
  [CHECKPOINT, readCheckpoint],
])('%s, with any bytes damaged, is refused or reads the same', (fixture, read) => {
  const path = join(folderWith(), 'damaged')
  const whole = read(fixture)
  check(400, damageOf(readFileSync(fixture)), (bytes) => {
    writeFileSync(path, bytes)
    expect(resultOrRefusal(() => read(path)) ?? whole).toEqual(whole)
  })
})

test("no change to one byte of a project's list of files, which has no checksum, goes unnoticed", () => {
  const path = join(folderWith(), 'damaged')
  const [original, whole] = [readFileSync(PROJECT), readProject(PROJECT)]
  for (let at = original.indexOf('PK\x01\x02'); at < original.length; at++) {
    for (const byte of [0, original[at] ^ 1]) {
      if (byte === original[at]) continue
      writeFileSync(path, original.with(at, byte))
      expect(isDeepStrictEqual(resultOrRefusal(() => readProject(path)) ?? whole, whole), `${byte} at ${at}`).toBe(true)
    }
  }
})

test('a project with any value edited is refused, or its results load', () => {
  const path = join(folderWith(), 'edited.diapir')
  const zip = new AdmZip(PROJECT)
  const nested = `${'['.repeat(1e5)}${']'.repeat(1e5)}`
  for (const [name, cases] of [
    ['manifest.json', 20],
    ['parameters.json', 20],
    ['views.json', 20],
    ['results/results.json', 200],
  ]) {
    const original = zip.readAsText(name)
    const open = (json) => {
      zip.updateFile(name, Buffer.from(json))
      writeFileSync(path, zip.toBuffer())
      return resultOrRefusal(() => Results.from(readProject(path).results))
    }
    check(cases, editOf(original), open)
    expect(open(nested)).toBeUndefined()
    expect(open(original)).toBeDefined()
  }
})

test('a checkpoint with any value edited, and its checksum mended, is read or refused', () => {
  const path = join(folderWith(), 'edited.checkpoint')
  const file = readFileSync(CHECKPOINT)
  const start = file.indexOf('\n') + 1
  const header = JSON.parse(file.toString('utf8', 0, start))
  const open = (json) => {
    const body = Buffer.concat([Buffer.from(json), file.subarray(start + header.jsonBytes)])
    const mended = {
      ...header,
      jsonBytes: Buffer.byteLength(json),
      sha256: createHash('sha256').update(body).digest('hex'),
    }
    writeFileSync(path, Buffer.concat([Buffer.from(`${JSON.stringify(mended)}\n`), body]))
    return resultOrRefusal(() => readCheckpoint(path))
  }
  const original = file.toString('utf8', start, start + header.jsonBytes)
  expect(open(original)).toBeDefined()
  check(200, editOf(original), open)
})

test('a script reads the same in each encoding, and any bytes are text or refused', () => {
  check(200, text, (comment) => {
    const source = `// ${comment}\n`
    const wide = (text) => Buffer.from(text, 'utf16le')
    for (const marked of [source, `\ufeff${source}`]) {
      for (const bytes of [Buffer.from(marked), wide(marked), wide(marked).swap16()])
        expect(decodeText(bytes, 'a.ts')).toBe(source)
    }
  })
  check(500, fc.uint8Array(), (bytes) =>
    expect(resultOrRefusal(() => decodeText(Buffer.from(bytes), 'a.ts')) ?? '').not.toMatch(/\0/),
  )
})

test('a number is shown with every digit, and nothing but a number is read as one', () => {
  check(1000, finite, (value) => expect(parseNumber(showValue(value))).toBe(value))
  check(2000, fc.string({ unit: fc.constantFrom(...'0123.+-e x,_'), maxLength: 6 }), (typed) =>
    expect(parseNumber(typed)).toBe(/\d/.test(typed) && !typed.includes('x') ? Number(typed) : NaN),
  )
  expect(parseNumber(`${'1'.repeat(1e6)}x`)).toBeNaN()
})
