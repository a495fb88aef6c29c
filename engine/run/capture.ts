// Turns what a script prints, and what the engine reports, into events.
import { Console } from 'node:console'
import { Writable } from 'node:stream'
import { shownFigures } from '../figure/figure'
import { writtenFiles } from '../io/output'
import { declaredParameters } from '../script/param'
import { progressReports } from '../script/progress'
import { recordings } from '../script/record'
import { warnings } from '../support/channel'
import { iterationReports, solveReports } from '../systems/reports'
import type { RunEvent, ScriptLocation } from './events'

/** Takes over this process's console and output streams for good. */
export function captureOutput(emit: (event: RunEvent) => void): void {
  const [stdout, stderr] = (['stdout', 'stderr'] as const).map((stream) => {
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
    const write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      emit({
        type: 'output',
        stream,
        text: typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true }),
      })
      const done = rest.at(-1)
      if (typeof done === 'function') process.nextTick(done)
      return true
    }
    process[stream].write = write
    return Object.assign(new Writable(), { write })
  })
  // Electron's own console need not go through process.stdout.
  globalThis.console = Object.assign(new Console({ stdout, stderr, ignoreErrors: false }), { Console })
}

export function captureReports(emit: (event: RunEvent) => void, currentLine: () => ScriptLocation | undefined): void {
  warnings.listen((message) => emit({ type: 'warning', message, location: currentLine() }))
  iterationReports.listen((iteration) => emit({ type: 'iteration', ...iteration, system: iteration.system.title }))
  shownFigures.listen((frames) => emit({ type: 'figures', frames }))
  declaredParameters.listen((parameter) => emit({ type: 'parameter', parameter, location: currentLine() }))
  recordings.listen((recording) => emit({ type: 'record', ...recording }))
  progressReports.listen((report) => emit({ type: 'progress', ...report }))
  writtenFiles.listen((path) => emit({ type: 'file', path }))
  solveReports.listen(({ system, report }) => {
    const { method, unknowns, converged, linearIterations, nonLinearIterations, residual, factorReused, seconds } =
      report
    emit({
      type: 'solve',
      system: system.title,
      method,
      unknowns,
      converged,
      linearIterations,
      nonLinearIterations,
      residual,
      factorReused,
      seconds,
    })
  })
}
