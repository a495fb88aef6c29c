// Reads and writes `.diapir` files. Reading never runs anything, and writes nothing to disk.
import AdmZip from 'adm-zip'
import { z } from 'zod'
import { version } from '../../package.json'
import { writeAtomically } from '../io/atomic-write'
import { decodeText, MAX_SCRIPT_BYTES } from '../io/script-file'
import { resultsSchema } from '../results/stored'
import { ModelError } from '../support/errors'
import { formatBytes } from '../support/format'
import { pack, unpack } from '../support/packing'
import { describeFault } from '../support/schemas'
import { Archive, isSafeName, MAX_PROJECT_BYTES } from './archive'
import { parameterValuesSchema, viewsSchema, type Project } from './project'

const FORMAT = 'diapir-project'
const VERSION = 1
const NAMES = {
  manifest: 'manifest.json',
  script: 'model.ts',
  parameters: 'parameters.json',
  views: 'views.json',
  results: 'results/results.json',
  arrays: 'results/arrays.bin',
  inputs: 'inputs/',
}
const MAX_JSON_BYTES = 200e6
/** Measured numbers hardly shrink, so beyond this size they are not worth the wait. */
const WORTH_DEFLATING = 16e6
const STORED = 0

export function writeProject(path: string, { source, parameters, views, inputs, results }: Project): void {
  const files = new Map<string, string | Uint8Array>()
  const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`
  files.set(NAMES.manifest, json({ format: FORMAT, version: VERSION, writtenBy: `Diapir ${version}` }))
  files.set(NAMES.script, source).set(NAMES.parameters, json(parameters)).set(NAMES.views, json(views))
  for (const [name, contents] of inputs) {
    if (!isSafeName(name))
      throw new ModelError(`The input file '${name}' cannot go into a project. Rename it, with no \\ or : in it.`)
    files.set(NAMES.inputs + name, contents)
  }
  if (results) {
    const packed = pack(results)
    checkFits('The description of its results', Buffer.byteLength(packed.json), MAX_JSON_BYTES)
    files.set(NAMES.results, packed.json).set(NAMES.arrays, packed.block)
  }
  checkFits('Its script', Buffer.byteLength(source), MAX_SCRIPT_BYTES)
  checkFits(
    'The project',
    [...files.values()].reduce((sum, file) => sum + Buffer.byteLength(file), 1e6),
    MAX_PROJECT_BYTES,
  )

  const zip = new AdmZip({ noSort: true })
  for (const [name, contents] of files) {
    const entry = zip.addFile(name, Buffer.isBuffer(contents) ? contents : Buffer.from(contents))
    if (contents.length > WORTH_DEFLATING) entry.header.method = STORED
  }
  writeAtomically(path, zip.toBuffer())
}

/** What could not be opened again is not written. */
function checkFits(what: string, bytes: number, limit: number): void {
  if (bytes <= limit) return
  throw new ModelError(
    `${what} would take ${formatBytes(bytes)}; the limit is ${formatBytes(limit)}. Show less, or save just the script as a .ts file.`,
  )
}

export function readProject(path: string): Project {
  const archive = new Archive(path)
  const has = (name: string): boolean => archive.names.includes(name)
  const text = (name: string, limit = MAX_SCRIPT_BYTES): string =>
    decodeText(archive.read(name, limit), `${name} in ${path}`)
  const parsed = <Data>(name: string, schema: z.ZodType<Data>, parse = (): unknown => JSON.parse(text(name))): Data => {
    const { data, error } = schema.safeParse(archive.attempt(`${name} cannot be parsed`, parse))
    if (!error) return data
    throw archive.damaged(`${name} is ${describeFault(error)}`)
  }

  if (!has(NAMES.manifest)) throw archive.foreign(`it has no ${NAMES.manifest}`)
  const manifest = parsed(NAMES.manifest, z.looseObject({}))
  if (manifest.format !== FORMAT) throw archive.foreign(`its ${NAMES.manifest} is another program's`)
  const stated = parsed(NAMES.manifest, z.object({ version: z.int().min(1) })).version
  if (stated > VERSION) {
    throw new ModelError(
      `${path} has format version ${stated}, but this Diapir (${version}) reads only up to ${VERSION}. Update Diapir.`,
    )
  }
  const inputs = archive.names.filter((name) => name.startsWith(NAMES.inputs))
  const unpackResults = (): unknown => unpack(text(NAMES.results, MAX_JSON_BYTES), archive.read(NAMES.arrays))
  return {
    source: text(NAMES.script),
    parameters: has(NAMES.parameters) ? parsed(NAMES.parameters, parameterValuesSchema) : {},
    views: has(NAMES.views) ? parsed(NAMES.views, viewsSchema) : {},
    inputs: new Map(inputs.map((name) => [name.slice(NAMES.inputs.length), archive.read(name)])),
    results: has(NAMES.results) ? parsed(NAMES.results, resultsSchema, unpackResults) : undefined,
  }
}
