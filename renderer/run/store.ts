import { defineStore } from 'pinia'
import { ref, watch } from 'vue'
import type { RunEvent, ScriptLocation } from '../../engine/run/events'
import { useConsoleStore } from '../console/store'
import { useEditorStore } from '../editor/store'
import { useFiguresStore } from '../figures/store'
import { host, type RunMessage } from '../host'
import { useScriptStore } from '../script/store'

export type RunState = 'ready' | 'running' | 'finished' | 'failed' | 'stopped'

/** Starts and stops runs, and hands what they report to the panels. */
export const useRunStore = defineStore('run', () => {
  const script = useScriptStore()
  const editor = useEditorStore()
  const figures = useFiguresStore()
  const log = useConsoleStore()

  const state = ref<RunState>('ready')
  const seconds = ref(0)
  let startedAt = 0
  let clock: number | undefined
  let ranSource = ''
  let holding = false

  function start(): void {
    reset()
    state.value = 'running'
    ranSource = script.source
    startedAt = performance.now()
    clock = setInterval(() => (seconds.value = elapsed()), 100)
    host.run(receive)
  }

  function stop(): void {
    if (state.value !== 'running') return
    log.say('report', 'Stopped.')
    finish('stopped')
  }

  function reset(): void {
    clearInterval(clock)
    seconds.value = 0
    holding = false
    log.clear()
    figures.clear()
    editor.problems = []
  }

  function finish(outcome: RunState, duration = elapsed()): void {
    host.stop()
    clearInterval(clock)
    if (holding) log.say('warning', 'Output was coming faster than it could be shown; the last of it is missing.')
    log.publish()
    state.value = outcome
    seconds.value = duration
  }

  function elapsed(): number {
    return (performance.now() - startedAt) / 1000
  }

  function receive(message: RunMessage): void {
    switch (message.kind) {
      case 'started':
        log.scriptPath = message.path
        break
      case 'holding':
        holding = true
        break
      case 'events':
        holding = false
        log.skip(message.droppedLines)
        figures.skip(message.droppedRows)
        message.events.forEach(dispatch)
        break
      case 'exited':
        log.say(message.code === 0 ? 'report' : 'error', `The script called process.exit(${message.code}).`)
        finish(message.code === 0 ? 'finished' : 'failed')
        break
      case 'crashed':
        log.say('error', "The script's process ended before the script did: it ran out of memory, or crashed.")
        finish('failed')
    }
  }

  function dispatch(event: RunEvent): void {
    if (event.type === 'figures') return figures.show(event.frames)
    if (event.type === 'end') return finish(event.ok ? 'finished' : 'failed', event.seconds)
    if (event.type === 'parameter' || event.type === 'record' || event.type === 'progress') return
    log.report(event)
    if (event.type === 'warning' || event.type === 'error') mark(event.type, event.message, event.location)
    if (event.type === 'error') mark('origin', `What failed was made here: ${event.message}`, event.origin)
  }

  function mark(kind: 'error' | 'warning' | 'origin', message: string, location?: ScriptLocation): void {
    // After an edit, the line number may point at other code.
    if (location?.file === log.scriptPath && script.source === ranSource) {
      editor.mark({ kind, message, line: location.line })
    }
  }

  // Results never stand beside a script that did not make them.
  watch(
    () => script.generation,
    () => {
      host.stop()
      reset()
      state.value = 'ready'
    },
    { flush: 'sync' },
  )

  return { state, seconds, start, stop }
})
