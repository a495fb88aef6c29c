// The files of a sweep's folder. A change here is a change of the format; see docs/command-line.md.
import { existsSync, statSync } from 'node:fs'
import { hostname, uptime } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { z } from 'zod'
import { version } from '../../package.json'
import { writeAtomically } from '../io/atomic-write'
import { readScript } from '../io/script-file'
import type { CaseState } from '../results/sweep'
import { ModelError } from '../support/errors'
import { pack, unpack } from '../support/packing'
import { anyNumber, count, describeFault, parameterValueSchema } from '../support/schemas'
import { isSafeName } from './archive'

export const SWEEP_FILES = {
  sweep: 'sweep.json',
  model: 'model.diapir',
  summary: 'summary.csv',
  slurm: 'slurm',
  outdated: 'outdated',
  // In each case's folder.
  record: 'case.json',
  project: 'result.diapir',
  log: 'log.txt',
} as const

const VERSION = 1
/** A running case writes its record this often; one on another machine is taken for dead after a long silence. */
export const HEARTBEAT_MILLISECONDS = 2000
export const SILENCE_MILLISECONDS = 90_000

const caseSchema = z.object({
  name: z.string().refine((name) => isSafeName(name) && !name.includes('/'), 'not the name of a folder'),
  /** As typed. */
  settings: z.record(z.string(), z.string()),
})
export type Case = z.infer<typeof caseSchema>

const sweepSchema = z.object({
  /** Absolute, as are the next: where the model was. Its imports start there. */
  model: z.string(),
  launchFolder: z.string(),
  figures: z.boolean(),
  /** Only ever added to, since a case's place is its index in Slurm's job arrays. */
  cases: z.array(caseSchema),
  jobs: z.array(z.object({ id: z.string().regex(/^\d+$/), name: z.string(), cluster: z.string().optional() })),
})
export type Sweep = z.infer<typeof sweepSchema>

const namedNumbers = z.array(z.tuple([z.string(), anyNumber]))

const recordSchema = z.object({
  state: z.enum(['running', 'finished', 'failed', 'stopped']),
  host: z.string(),
  pid: z.int().min(1),
  slurmJob: z.string().optional(),
  /** Of all its attempts. */
  seconds: z.number(),
  progress: z.number().optional(),
  hasCheckpoint: z.boolean(),
  /** Checksums of the model that ran, and of the files that it read. */
  modelHash: z.string(),
  inputHashes: z.array(z.tuple([z.string(), z.string()])),
  parameters: z.array(z.tuple([z.string(), parameterValueSchema])),
  values: namedNumbers,
  times: namedNumbers,
  warnings: count,
  error: z.string().optional(),
})
export type CaseRecord = z.infer<typeof recordSchema>

export function isSweepFolder(folder: string): boolean {
  return existsSync(join(folder, SWEEP_FILES.sweep))
}

/** The folder, where a path that the user gave is a folder or a sweep's own file. Nothing for any other. */
export function sweepAt(path: string): string | undefined {
  if (basename(path) === SWEEP_FILES.sweep) return dirname(path)
  return existsSync(path) && statSync(path).isDirectory() ? path : undefined
}

export function readSweep(folder: string): Sweep {
  if (isSweepFolder(folder)) return read(join(folder, SWEEP_FILES.sweep), 'diapir-sweep', sweepSchema)
  throw new ModelError(
    `${folder} is not a sweep: it has no ${SWEEP_FILES.sweep}. Name a folder that diapir sweep made.`,
  )
}

export function writeSweep(folder: string, sweep: Sweep): void {
  write(join(folder, SWEEP_FILES.sweep), 'diapir-sweep', sweep)
}

export function writeRecord(caseFolder: string, record: CaseRecord): void {
  write(join(caseFolder, SWEEP_FILES.record), 'diapir-case', record)
}

/** One record that cannot be read must not hide the others, so it counts as a failure. */
export function inspectCase(caseFolder: string): { state: CaseState; record?: CaseRecord; fault?: string } {
  const path = join(caseFolder, SWEEP_FILES.record)
  if (!existsSync(path)) return { state: 'waiting' }
  try {
    const record = read(path, 'diapir-case', recordSchema)
    const dead = record.state === 'running' && !isAlive(record, Date.now() - statSync(path).mtimeMs)
    return { state: dead ? 'interrupted' : record.state, record }
  } catch (error) {
    return { state: 'failed', fault: (error as Error).message }
  }
}

function isAlive({ host, pid }: CaseRecord, silence: number): boolean {
  if (host !== hostname()) return silence < SILENCE_MILLISECONDS
  try {
    // After a reboot, the number is another process's.
    return silence < 1000 * uptime() && process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM' && silence < SILENCE_MILLISECONDS
  }
}

function write(path: string, format: string, data: object): void {
  const { json } = pack({ format, version: VERSION, ...data })
  writeAtomically(path, `${JSON.stringify(JSON.parse(json), null, 2)}\n`)
}

function read<Data>(path: string, format: string, schema: z.ZodType<Data>): Data {
  const text = readScript(path)
  const damaged = (fault: string): ModelError => new ModelError(`${path} is damaged: ${fault}. Try another copy of it.`)
  const parsed = <Part>(partSchema: z.ZodType<Part>, json: unknown): Part => {
    const { data, error } = partSchema.safeParse(json)
    if (error) throw damaged(`it is ${describeFault(error)}`)
    return data
  }
  let json: unknown
  try {
    json = unpack(text, new Uint8Array())
  } catch (error) {
    throw damaged(`it is not JSON (${(error as Error).message})`)
  }
  const stated = parsed(z.object({ format: z.literal(format), version: z.int().min(1) }), json).version
  if (stated <= VERSION) return parsed(schema, json)
  throw new ModelError(`${path} has format version ${stated}, which is too new for Diapir ${version}. Update Diapir.`)
}
