// Turns what the engine reports into events.
import { readFileSync, statSync } from 'node:fs'
import { shownFigures } from '../figure/figure'
import type { ScriptLocation } from '../inspect/model'
import { readFiles } from '../io/inputs'
import { writtenFiles } from '../io/output'
import type { RunEvent, RunRequest } from '../results/events'
import { declaredParameters } from '../script/param'
import { progressReports } from '../script/progress'
import { recordings } from '../script/record'
import { warnings } from '../support/channel'
import { iterationReports, solveReports } from '../systems/reports'

/** Of all the input files that a project stores. */
const MAX_INPUT_BYTES = 200e6
const MAX_INPUT_FILES = 1000

type Emit = (event: RunEvent) => void

export function captureReports(
  emit: Emit,
  currentLine: () => ScriptLocation | undefined,
  { kept, everyFrame }: RunRequest,
): void {
  warnings.listen((message) => emit({ type: 'warning', message, location: currentLine() }))
  iterationReports.listen(({ system, iteration, change }) =>
    emit({ type: 'iteration', system: system.title, iteration, change }),
  )
  declaredParameters.listen((parameter) => emit({ type: 'parameter', parameter, location: currentLine() }))
  recordings.listen((recording) => emit({ type: 'record', ...recording }))
  progressReports.listen((report) => emit({ type: 'progress', ...report }))
  writtenFiles.listen((path) => emit({ type: 'file', path }))
  solveReports.listen(({ system, report }) => {
    const { method, unknowns, converged, linearIterations, nonLinearIterations, residual, factorReused, seconds } =
      report
    const facts = {
      method,
      unknowns,
      converged,
      linearIterations,
      nonLinearIterations,
      residual,
      factorReused,
      seconds,
    }
    emit({ type: 'solve', system: system.title, ...facts })
  })

  // A figure's first frame is made in any case, so that its faults show wherever the script runs.
  const shown = new Set<number>()
  shownFigures.listen(({ figures, frames }) => {
    if (kept || everyFrame || !figures.every((figure) => shown.has(figure))) emit({ type: 'figures', frames: frames() })
    for (const figure of figures) shown.add(figure)
  })
  if (kept) captureInputs(emit)
}

function captureInputs(emit: Emit): void {
  let [room, files] = [MAX_INPUT_BYTES, 0]
  readFiles.listen(({ path, name }) => {
    const stats = statSync(path)
    if (!stats.isFile()) return
    if (name === undefined || stats.size > room || ++files > MAX_INPUT_FILES) return emit({ type: 'input', name: path })
    room -= stats.size
    emit({ type: 'input', name, contents: new Uint8Array(readFileSync(path)) })
  })
}
