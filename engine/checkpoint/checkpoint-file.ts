// Reads and writes checkpoint files, an array at a time, so that no size is too large. docs/checkpoints.md has the format.
import { createHash } from 'node:crypto'
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { z } from 'zod'
import { version } from '../../package.json'
import { writeAtomically } from '../io/atomic-write'
import { fileError } from '../io/file-errors'
import { ModelError } from '../support/errors'
import { counted } from '../support/format'
import { packInPieces, unpack } from '../support/packing'
import { anyNumber, count, float64s, int32s, parameterValueSchema } from '../support/schemas'

const FORMAT = 'diapir-checkpoint'
const VERSION = 1
const MAX_HEADER_BYTES = 1000
const CHUNK_BYTES = 2 ** 24

const headerSchema = z.object({ jsonBytes: count, arrayBytes: count, sha256: z.string() })

const partSchema = z.object({
  name: z.string(),
  shape: z.string(),
  state: z.record(z.string(), z.union([anyNumber, float64s, int32s]).optional()),
})
export type SavedPart = z.infer<typeof partSchema>

const contentsSchema = z.object({
  values: z.record(z.string(), z.unknown()),
  parameters: z.record(z.string(), parameterValueSchema),
  parts: z.array(partSchema),
  /** What the run had reported. The runner knows its form. */
  history: z.unknown().optional(),
})
export type Contents = z.infer<typeof contentsSchema>

export function writeCheckpoint(path: string, contents: Contents): void {
  const { json, pieces } = packInPieces(contents)
  const text = Buffer.from(json)
  const hash = createHash('sha256').update(text)
  for (const piece of pieces) hash.update(piece)
  const header = {
    format: FORMAT,
    version: VERSION,
    writtenBy: `Diapir ${version}`,
    jsonBytes: text.length,
    arrayBytes: pieces.reduce((sum, { length }) => sum + length, 0),
    sha256: hash.digest('hex'),
  }
  writeAtomically(path, [Buffer.from(`${JSON.stringify(header)}\n`), text, ...pieces])
}

export function readCheckpoint(path: string): Contents {
  let file: number | undefined
  try {
    file = openSync(path, 'r')
    return readContents(path, file)
  } catch (error) {
    throw error instanceof ModelError ? error : fileError('read', path, error)
  } finally {
    if (file !== undefined) closeSync(file)
  }
}

export function damaged(path: string, fault: string): ModelError {
  return new ModelError(`The checkpoint ${path} is damaged: ${fault}. Use another copy, or remove it to start anew.`)
}

function readContents(path: string, file: number): Contents {
  const { size } = fstatSync(file)
  const read = (start: number, end: number): Buffer => {
    const bytes = Buffer.alloc(Math.min(end, size) - start)
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      readSync(file, bytes, at, Math.min(CHUNK_BYTES, bytes.length - at), start + at)
    }
    return bytes
  }

  const { jsonBytes, arrayBytes, sha256, length } = parseHeader(path, read(0, MAX_HEADER_BYTES))
  const arraysAt = length + jsonBytes
  if (size !== arraysAt + arrayBytes) {
    throw damaged(path, `it has ${counted(size, 'byte')}, but should have ${counted(arraysAt + arrayBytes, 'byte')}`)
  }
  const hash = createHash('sha256')
  for (let at = length; at < size; at += CHUNK_BYTES) hash.update(read(at, at + CHUNK_BYTES))
  if (hash.digest('hex') !== sha256) throw damaged(path, 'it fails its checksum')
  try {
    const subarray = (start: number, end: number): Buffer => read(arraysAt + start, arraysAt + end)
    return contentsSchema.parse(unpack(read(length, arraysAt).toString(), { length: arrayBytes, subarray }))
  } catch (error) {
    throw damaged(path, error instanceof z.ZodError ? z.prettifyError(error) : (error as Error).message)
  }
}

function parseHeader(path: string, start: Buffer): z.infer<typeof headerSchema> & { length: number } {
  if (start.length === 0) throw damaged(path, 'it is empty')
  if (!start.includes(`"${FORMAT}"`)) throw new ModelError(`${path} is not a Diapir checkpoint. Check the path.`)
  const length = start.indexOf('\n') + 1
  try {
    const header = z.looseObject({ version: z.int().min(1) }).parse(JSON.parse(start.toString('utf8', 0, length)))
    if (header.version <= VERSION) return { ...headerSchema.parse(header), length }
    throw new ModelError(
      `The checkpoint ${path} has format version ${header.version}, but this Diapir (${version}) reads only up to ` +
        `${VERSION}. Update Diapir.`,
    )
  } catch (error) {
    throw error instanceof ModelError ? error : damaged(path, 'its first line cannot be read')
  }
}
