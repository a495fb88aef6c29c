// Shows a run in the terminal. Standard output carries only what the script prints.
import { isAbsolute, relative } from 'node:path'
import { describeIteration, describeSolve } from '../run/describe'
import type { RunEvent, ScriptLocation } from '../run/events'
import { counted } from '../support/format'
import { ProgressBar } from './progress-bar'

/** A time loop may solve thousands of times. After this many reports, one a second is printed, or just its progress. */
const REPORTS_IN_FULL = 20

export interface Streams {
  stdout(text: string): void
  stderr(text: string): void
  /** The width of standard error, where it is a terminal. */
  columns?: number
}

function shortPath(path: string): string {
  const near = relative('.', path)
  return near.startsWith('..') || isAbsolute(near) ? path : near
}

function place({ file, line }: ScriptLocation): string {
  return `${shortPath(file)}:${line}`
}

export function terminalReporter(script: string, streams: Streams): (event: RunEvent) => void {
  const figures = new Set<number>()
  const bar = new ProgressBar(streams.stderr, streams.columns)
  let solves = 0
  let showsProgress = false
  let lastReport = performance.now()
  const quietForASecond = (): boolean => performance.now() - lastReport >= 1000 && !showsProgress
  const print = (line: string): void => {
    lastReport = performance.now()
    bar.hide()
    streams.stderr(`${line}\n`)
  }

  return (event) => {
    switch (event.type) {
      case 'output':
        bar.hide()
        return streams[event.stream](event.text)
      case 'progress':
        showsProgress = true
        return bar.update(event)
      case 'iteration':
        if (quietForASecond()) print(describeIteration(event))
        return
      case 'solve':
        if (++solves <= REPORTS_IN_FULL) print(describeSolve(event))
        else if (quietForASecond() || !event.converged) print(`${describeSolve(event)} (solve ${solves})`)
        return
      case 'figures':
        return event.frames.forEach(({ figure }) => figures.add(figure))
      case 'file':
        return print(`Wrote ${shortPath(event.path)}`)
      case 'warning':
      case 'error':
        print(`${event.location ? place(event.location) : shortPath(script)}: ${event.type}: ${event.message}`)
        if (event.type === 'error' && event.origin) print(`${place(event.origin)}: note: it was defined here.`)
        return
      case 'end':
        bar.hide()
        if (solves > REPORTS_IN_FULL) print(`${counted(solves, 'solve')} in all.`)
        if (event.ok && figures.size > 0)
          print(`${counted(figures.size, 'figure')} not drawn: open the script in the workbench to see figures.`)
    }
  }
}
