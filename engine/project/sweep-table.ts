// Reads a sweep's folder into its table. It runs nothing and writes nothing.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { SweepRow, SweepTable } from '../results/sweep'
import { parseNumber, type ParameterValue } from '../script/parameter'
import { counted } from '../support/format'
import { inspectCase, readSweep, SWEEP_FILES, type CaseRecord } from './sweep-files'

/** @param queued the names of the cases that a scheduler holds */
export function readSweepTable(folder: string, queued: ReadonlySet<string> = new Set()): SweepTable {
  const cases = readSweep(folder).cases.map((entry) => ({ ...entry, ...inspectCase(join(folder, entry.name)) }))
  const finished = cases.flatMap(({ state, record }) => (record && state === 'finished' ? record : []))
  const namesIn = (key: 'values' | 'times'): string[] => finished.flatMap((record) => record[key].map(([name]) => name))
  const parameters = [...new Set(cases.flatMap(({ settings }) => Object.keys(settings)))]
  const results = [...new Set([...namesIn('values'), ...namesIn('times')])]
  const editions = editionsOf(finished)
  const mixed = new Set(editions.values()).size > 1

  const rows = cases.map(({ name, settings, state, record, fault }): SweepRow => {
    const done = state === 'finished' ? record : undefined
    const used = new Map([...Object.entries(settings).map(guessed), ...(record?.parameters ?? [])])
    const last = new Map(done && [...done.times, ...done.values])
    const edition = done && mixed ? `version ${editions.get(done)} of the model` : ''
    const waits = queued.has(name) && !done && state !== 'running'
    return {
      name,
      state: waits ? 'queued' : state,
      parameters: parameters.map((parameter) => used.get(parameter) ?? null),
      results: results.map((result) => last.get(result) ?? null),
      progress: done ? undefined : record?.progress,
      seconds: record?.seconds,
      note: waits ? '' : (fault ?? [noteOn(record), edition].filter(Boolean).join('; ')),
      hasProject: existsSync(join(folder, name, SWEEP_FILES.project)),
    }
  })
  return { folder, parameters, results, rows }
}

/** Numbers the versions of the model. Cases may read different files, and differ only where one file has changed. */
function editionsOf(records: readonly CaseRecord[]): Map<CaseRecord, number> {
  const editions: Map<string, string>[] = []
  const numberOf = ({ modelHash, inputHashes }: CaseRecord): number => {
    const hashes = [['', modelHash], ...inputHashes]
    const fits = (known: Map<string, string>): boolean =>
      hashes.every(([path, hash]) => (known.get(path) ?? hash) === hash)
    const number = editions.findIndex(fits) + 1 || editions.push(new Map())
    for (const [path, hash] of hashes) editions[number - 1].set(path, hash)
    return number
  }
  return new Map(records.map((record) => [record, numberOf(record)]))
}

/** Until a case has run, the type of its parameters is not known. */
function guessed([name, text]: [string, string]): [string, ParameterValue] {
  return [name, Number.isNaN(parseNumber(text)) ? text : parseNumber(text)]
}

function noteOn(record: CaseRecord | undefined): string {
  return record?.error ?? (record?.warnings ? counted(record.warnings, 'warning') : '')
}
