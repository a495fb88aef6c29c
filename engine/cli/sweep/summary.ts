// A sweep's table, as text for the terminal and as CSV.
import { join } from 'node:path'
import { writeAtomically } from '../../io/atomic-write'
import { SWEEP_FILES } from '../../project/sweep-files'
import { describeState, type SweepTable } from '../../results/sweep'
import { showValue } from '../../script/parameter'
import { encodeCsv } from '../../support/csv'
import { formatNumber } from '../../support/format'

const MAX_NOTE_LENGTH = 60

/** Gives the file's path. */
export function writeSummary({ folder, parameters, results, rows }: SweepTable): string {
  const path = join(folder, SWEEP_FILES.summary)
  const cells = rows.map((row) =>
    [row.name, ...row.parameters, row.state, ...row.results, row.seconds, row.note].map((cell) => cell ?? undefined),
  )
  writeAtomically(path, encodeCsv(distinct(['folder', ...parameters, 'state', ...results, 'seconds', 'note']), cells))
  return path
}

/** A parameter may be called 'time' or 'state' too, but readers of CSV look columns up by name. */
function distinct(names: readonly string[]): string[] {
  return names.map((name, column) => {
    const turn = names.slice(0, column + 1).filter((other) => other === name).length
    return turn > 1 ? `${name} (${turn})` : name
  })
}

export function formatTable({ parameters, results, rows }: SweepTable): string {
  const lines = [
    [...parameters, 'state', ...results, ''],
    ...rows.map((row) => [
      ...row.parameters.map((value) => (value === null ? '' : showValue(value))),
      describeState(row),
      ...row.results.map((value) => (value === null ? '' : formatNumber(value))),
      row.note.length > MAX_NOTE_LENGTH ? `${row.note.slice(0, MAX_NOTE_LENGTH - 1)}…` : row.note,
    ]),
  ].map((cells) => cells.map((cell) => cell.replace(/\p{Cc}/gu, ' ')))
  const widths = lines[0].map((_, column) => lines.reduce((most, cells) => Math.max(most, cells[column].length), 0))
  return lines
    .map(
      (cells) =>
        `${cells
          .map((cell, column) => cell.padEnd(widths[column]))
          .join('  ')
          .trimEnd()}\n`,
    )
    .join('')
}
