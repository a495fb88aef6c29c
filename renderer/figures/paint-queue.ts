// Figures take turns to be painted, each with its newest frame only, and leave the window time to respond.
import { ref } from 'vue'
import { Painter } from './painter'

const TURN_MILLISECONDS = 12

export const webGlWorks = ref(true)

const waiting = new Map<HTMLCanvasElement, (painter: Painter) => void>()
let painter: Painter | undefined
let scheduled = false

export function requestPaint(canvas: HTMLCanvasElement, job: (painter: Painter) => void): void {
  waiting.set(canvas, job)
  canvas.ariaBusy = 'true'
  schedule()
}

/** For a figure that is going away. */
export function forget(canvas: HTMLCanvasElement): void {
  waiting.delete(canvas)
  painter?.release()
}

function schedule(): void {
  if (scheduled || waiting.size === 0) return
  scheduled = true
  requestAnimationFrame(takeTurn)
}

function takeTurn(): void {
  scheduled = false
  if (!painter?.works) painter = new Painter()
  webGlWorks.value = painter.works
  const deadline = performance.now() + TURN_MILLISECONDS
  try {
    for (const [canvas, job] of waiting) {
      waiting.delete(canvas)
      if (painter.works) job(painter)
      canvas.ariaBusy = 'false'
      if (performance.now() > deadline) break
    }
  } finally {
    schedule()
  }
}
