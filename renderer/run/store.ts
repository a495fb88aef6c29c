import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { ModelReport } from '../../engine/inspect/model'
import type { ProgressEvent, RunEvent } from '../../engine/results/events'
import type { Plot } from '../../engine/results/plots'
import { Results, type Outcome } from '../../engine/results/results'
import type { DeclaredParameter, Shot } from '../../engine/results/stored'
import type { ConsoleLine } from '../../engine/results/transcript'
import { objection } from '../../engine/script/parameter'
import { useDocumentStore } from '../document/store'
import { host } from '../host'

export type RunState = 'ready' | 'running' | Outcome

export interface Reel {
  key: string
  shots: Shot[]
  /** From the run before, and shown until this one replaces it. */
  stale: boolean
}

const REFRESH_MILLISECONDS = 60
/** Long curves take long to redraw, and so are redrawn less often. */
const POINTS_PER_MILLISECOND = 1500

/** Starts and stops runs, and shows the panels what they report. Results are large, and stay outside Vue's proxies. */
export const useRunStore = defineStore('run', () => {
  const document = useDocumentStore()
  const state = ref<RunState>('ready')
  const seconds = ref(0)
  const progress = shallowRef<ProgressEvent>()
  /** Whether the results came with the project. */
  const restored = ref(false)
  /** The text that was run. */
  const source = ref('')
  const lines = shallowRef<ConsoleLine[]>([])
  const reels = shallowRef<Reel[]>([])
  const plots = shallowRef<Plot[]>([])
  const parameters = shallowRef<DeclaredParameter[]>([])
  const model = shallowRef<ModelReport>()
  const dropped = shallowRef({ lines: 0, reels: 0, points: 0 })
  const stale = shallowRef({ plots: false, model: false })

  let results: Results | undefined
  let startedAt = 0
  let clock: number | undefined
  let refresh: number | undefined
  let newPoints = false

  const outdated = computed(() => {
    if (state.value === 'ready') return undefined
    if (source.value !== document.source) return 'script has'
    const changed = (parameter: DeclaredParameter): boolean => {
      const chosen = document.parameters[parameter.name]
      return parameter.value !== (objection(parameter, chosen) ? parameter.initial : chosen)
    }
    return state.value !== 'running' && parameters.value.some(changed) ? 'parameters have' : undefined
  })

  /** False where there is nothing to run. */
  function start(): boolean {
    if (!document.status) return false
    adopt(new Results(document.source), 'running')
    startedAt = performance.now()
    clock = window.setInterval(() => (seconds.value = elapsed()), 100)
    host.run(receive, () => {
      results?.transcript.add(
        'error',
        "The script's process ended before the script did: it ran out of memory, or crashed.",
      )
      finish('failed')
    })
    return true
  }

  function stop(): void {
    if (state.value !== 'running') return
    results?.transcript.add('report', 'Stopped.')
    finish('stopped')
  }

  function elapsed(): number {
    return (performance.now() - startedAt) / 1000
  }

  function adopt(next: Results | undefined, nextState: RunState): void {
    clearInterval(clock)
    results = next
    state.value = nextState
    source.value = next?.source ?? ''
    seconds.value = next?.seconds ?? 0
    restored.value = next?.outcome !== undefined
    progress.value = undefined
    publish()
  }

  function finish(outcome: Outcome, duration = elapsed()): void {
    host.stop()
    clearInterval(clock)
    if (results) Object.assign(results, { outcome, seconds: duration })
    state.value = outcome
    seconds.value = duration
    publish()
  }

  function receive(events: RunEvent[]): void {
    for (const event of events) {
      results?.add(event)
      if (event.type === 'progress') progress.value = event
      if (event.type === 'record') newPoints = true
      if (event.type === 'end') return finish(event.ok ? 'finished' : 'failed', event.seconds)
    }
    const firstFigure = reels.value.every(({ stale }) => stale) && events.some(({ type }) => type === 'figures')
    if (firstFigure) publish()
    else
      refresh ??= window.setTimeout(
        publish,
        REFRESH_MILLISECONDS + (results?.plots.points ?? 0) / POINTS_PER_MILLISECOND,
      )
  }

  /** While a run goes on, what it has not yet replaced stays, so that a rerun does not blink. */
  function publish(): void {
    clearTimeout(refresh)
    refresh = undefined
    const running = state.value === 'running'
    const { transcript, reels: film, plots: curves, parameters: declared, model: made } = results ?? new Results('')
    const said = transcript.snapshot()
    if (said.at(-1) !== lines.value.at(-1) || said.length !== lines.value.length) lines.value = said

    const shown = new Map(reels.value.map((reel) => [reel.key, reel]))
    const fresh = Array.from(film.byKey, ([key, shots]): Reel => {
      const old = shown.get(key)
      return old && old.shots.at(-1) === shots.at(-1) && old.shots.length === shots.length
        ? old
        : { key, shots: [...shots], stale: false }
    })
    const waiting = running && film.dropped === 0 ? reels.value.filter(({ key }) => !film.byKey.has(key)) : []
    reels.value = [...fresh, ...waiting.map((reel) => (reel.stale ? reel : { ...reel, stale: true }))]

    stale.value = { plots: running && curves.byName.size === 0, model: running && !made }
    if (newPoints || !running)
      plots.value = Array.from(curves.byName.values(), (plot) => ({ ...plot, curves: [...plot.curves] }))
    newPoints = false
    if (!stale.value.model) model.value = made
    // A run that ends early has not reached all the parameters, and one of those may be what it needs changed.
    const unreached =
      state.value === 'finished'
        ? []
        : parameters.value.filter(({ name }) => !declared.some((other) => other.name === name))
    parameters.value = [...declared, ...unreached]
    dropped.value = { lines: transcript.dropped, reels: film.dropped, points: curves.droppedPoints }
  }

  // Results never stand beside a model that did not make them.
  watch(
    () => document.generation,
    () => {
      host.stop()
      parameters.value = []
      const stored = document.takeResults()
      adopt(stored && Results.from(stored), stored?.outcome ?? 'ready')
    },
    { flush: 'sync' },
  )

  host.provideWork(() => {
    if (results && state.value === 'running') results.seconds = elapsed()
    return { views: document.views, results: results?.toStored(), inputs: [...(results?.inputs ?? [])] }
  })

  return {
    state,
    seconds,
    progress,
    restored,
    source,
    outdated,
    lines,
    reels,
    plots,
    parameters,
    model,
    dropped,
    stale,
    start,
    stop,
  }
})
