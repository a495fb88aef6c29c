import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import { describeIteration, describeSolve } from '../../engine/run/describe'
import type { RunEvent, ScriptLocation } from '../../engine/run/events'
import { Transcript, type ConsoleLine, type Tone } from './transcript'

const REFRESH_MILLISECONDS = 50

export const useConsoleStore = defineStore('console', () => {
  const lines = shallowRef<ConsoleLine[]>([])
  const dropped = ref(0)
  /** What the present run calls the script in the editor. */
  const scriptPath = ref('')
  let transcript = new Transcript()
  let refresh: number | undefined

  function publish(): void {
    clearTimeout(refresh)
    refresh = undefined
    lines.value = transcript.snapshot()
    dropped.value = transcript.dropped
  }

  function publishSoon(): void {
    refresh ??= setTimeout(publish, REFRESH_MILLISECONDS)
  }

  function say(tone: Tone, text: string, location?: ScriptLocation): void {
    transcript.add(tone, text, location)
    publishSoon()
  }

  function report(event: RunEvent): void {
    switch (event.type) {
      case 'output':
        transcript.write(event.stream, event.text)
        return publishSoon()
      case 'iteration':
        return say('report', describeIteration(event))
      case 'solve':
        return say(event.converged ? 'report' : 'warning', describeSolve(event))
      case 'file':
        return say('report', `Wrote ${event.path}`)
      case 'warning':
        return say('warning', event.message, event.location)
      case 'error':
        say('error', event.message, event.location)
        if (event.origin) say('error', 'What failed was made here.', event.origin)
    }
  }

  function skip(count: number): void {
    transcript.skip(count)
  }

  function clear(): void {
    transcript = new Transcript()
    publish()
  }

  return { lines, dropped, scriptPath, say, report, skip, clear, publish }
})
