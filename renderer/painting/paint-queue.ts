// Figures take turns to be painted, each with its newest frame only, and leave the window time to respond.
import { releaseGpuMemory } from './painter'

const TURN_MILLISECONDS = 12

const waiting = new Map<HTMLCanvasElement, () => void>()
let scheduled = false

export function requestPaint(canvas: HTMLCanvasElement, job: () => void): void {
  waiting.set(canvas, job)
  canvas.ariaBusy = 'true'
  schedule()
}

/** For a figure that is going away. */
export function forget(canvas: HTMLCanvasElement): void {
  waiting.delete(canvas)
  releaseGpuMemory()
}

function schedule(): void {
  if (scheduled || waiting.size === 0) return
  scheduled = true
  requestAnimationFrame(takeTurn)
}

function takeTurn(): void {
  scheduled = false
  const deadline = performance.now() + TURN_MILLISECONDS
  for (const [canvas, job] of waiting) {
    waiting.delete(canvas)
    job()
    canvas.ariaBusy = 'false'
    if (performance.now() > deadline) break
  }
  schedule()
}
