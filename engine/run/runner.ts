import { dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { linkCheckpoints } from '../checkpoint/checkpoint'
import { setThreadCount } from '../compute/threads'
import { Inspector } from '../inspect/inspector'
import { setInputFolders } from '../io/inputs'
import { setOutputFolder } from '../io/output'
import type { EndEvent, RunEvent, RunRequest } from '../results/events'
import { setParameters } from '../script/param'
import { callSite } from '../support/errors'
import { captureOutput } from './capture-output'
import { captureReports } from './capture-reports'
import { Histories } from './history'
import { ScriptLoader } from './loader'
import { errorEvent, locate } from './locations'
import { describePhases } from './profile'
import { checkSettingsEarly, checkSettingsWereUsed } from './settings'

/**
 * Runs a model, and reports all that happens as events, of which 'end' is the last.
 * It takes over the process's output and uncaught errors, so a process or thread serves one run.
 *
 * @param mustStop asked by a checkpoint after each time step; where it is true, that saves and the run ends
 */
export async function runScript(
  request: RunRequest,
  emit: (event: RunEvent) => void,
  mustStop = (): boolean => false,
): Promise<void> {
  const started = performance.now()
  let ended = false
  const report = (event: RunEvent): void => {
    if (ended) return
    histories.add(event)
    emit(event)
  }
  const histories = new Histories(report, request.kept)
  const loader = new ScriptLoader(report)
  // The script's line lies beneath the engine's frames.
  Error.stackTraceLimit = 100
  setOutputFolder(request.outputFolder)
  setInputFolders(dirname(request.path), request.inputFolder, request.launchFolder)
  setParameters(request.parameters, request.settings)
  setThreadCount(request.threads)
  captureOutput(report)
  captureReports(report, () => locate(callSite(), loader.files), request)
  const inspector = request.kept
    ? new Inspector(
        (model) => report({ type: 'model', model }),
        (site) => locate(site, loader.files),
      )
    : undefined

  const end = (ok: boolean, how?: Pick<EndEvent, 'exitCode' | 'stopped'>): void => {
    if (ended) return
    const seconds = (performance.now() - started) / 1000
    inspector?.finish()
    if (request.profile) report({ type: 'output', stream: 'stderr', text: describePhases(seconds) })
    report({ type: 'end', ok, seconds, ...how })
    ended = true
  }
  process.once('exit', (exitCode) => end(exitCode === 0, { exitCode }))
  const stop = (): void => {
    end(false, { stopped: true })
    process.exit()
  }
  linkCheckpoints({
    resume: request.resume ?? false,
    followHistory: (...details) => histories.follow(...details),
    report: (path, text) => report({ type: 'checkpoint', path, report: text }),
    stopRequest: () => (mustStop() ? stop : undefined),
  })

  const strayError = new Promise<never>((_, reject) => {
    process.on('uncaughtException', reject)
    process.on('unhandledRejection', reject)
    process.once('beforeExit', () => reject(new Error('The script awaits something that can never finish.')))
  })
  const ownWork = pendingWork()
  const finished = async (): Promise<void> => {
    const settings = Object.keys(request.settings ?? {})
    checkSettingsEarly(request.source, settings)
    await loader.run(request.path, request.source)
    // A script is not over while its timers and file operations are under way.
    do await sleep(1)
    while (!ended && pendingWork() > ownWork)
    checkSettingsWereUsed(settings)
  }

  try {
    await Promise.race([finished(), strayError])
  } catch (error) {
    report(errorEvent(error, loader.files))
    return end(false)
  }
  end(true)
}

function pendingWork(): number {
  return process.getActiveResourcesInfo().filter((kind) => /Timeout|Immediate|Req|Process/.test(kind)).length
}
