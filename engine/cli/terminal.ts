// Shows a run in the terminal. Standard output carries only what the script prints.
import { dirname, isAbsolute, relative, resolve } from 'node:path'
import type { ScriptLocation } from '../inspect/model'
import type { RunEvent } from '../results/events'
import { SolveLog } from '../results/solve-log'
import { formatDuration } from '../support/durations'
import { counted } from '../support/format'
import { ProgressBar } from './progress-bar'

export interface Streams {
  stdout(text: string): void
  stderr(text: string): void
  /** The width of standard error, where it is a terminal. */
  columns?: number
}

/** To be called before a runner captures them. */
export function processStreams(): Streams {
  const { stdout, stderr } = process
  // A reader such as `head` may close the pipe; the run's files are still wanted.
  for (const stream of [stdout, stderr]) stream.on('error', ignoreClosedPipe)
  const columns = stderr.isTTY ? stderr.columns || 80 : undefined
  return { stdout: stdout.write.bind(stdout), stderr: stderr.write.bind(stderr), columns }
}

function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error
}

export function shortPath(path: string): string {
  const near = relative('.', path)
  return near.startsWith('..') || isAbsolute(near) ? path : near
}

/** @param kept whether the results go into a project */
export function terminalReporter(script: string, streams: Streams, kept: boolean): (event: RunEvent) => void {
  const unseenPlots = new Set<string>()
  const bar = new ProgressBar(streams.stderr, streams.columns)
  const solveLog = new SolveLog()
  const place = (location?: ScriptLocation): string =>
    shortPath(location?.file ? resolve(dirname(script), location.file) : script) + (location ? `:${location.line}` : '')
  const print = (line: string): void => {
    bar.hide()
    streams.stderr(`${line}\n`)
  }

  return (event) => {
    const report = solveLog.lineFor(event)
    if (report) print(report)
    switch (event.type) {
      case 'output':
        bar.hide()
        return streams[event.stream](event.text)
      case 'progress':
        return bar.update(event)
      case 'record':
        return void unseenPlots.add(event.plot)
      case 'file':
        return print(`Wrote ${shortPath(event.path)}`)
      case 'checkpoint':
        return event.report === undefined ? undefined : print(event.report)
      case 'warning':
      case 'error':
        print(`${place(event.location)}: ${event.type}: ${event.message}`)
        if (event.type === 'error' && event.origin) print(`${place(event.origin)}: note: it was defined here.`)
        return
      case 'end': {
        bar.hide()
        if (event.stopped) print(`Stopped after ${formatDuration(event.seconds)}.`)
        if (!event.ok || kept || unseenPlots.size === 0) return
        print(
          `${counted(unseenPlots.size, 'plot')} not shown. Add --save result.diapir, and open that in the workbench.`,
        )
      }
    }
  }
}
