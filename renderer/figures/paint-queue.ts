// Figures take turns to be painted, each with its newest frame only, and leave the window time to respond.
import { ref } from 'vue'
import { Painter } from './painter'

const TURN_MILLISECONDS = 12

const NO_WEBGL =
  'Figures cannot be drawn: WebGL 2 is not available, even in software. ' +
  'Models still run, and writeVtu saves their fields for ParaView.'

/** Why a figure is blank, if one is. */
export const paintFailure = ref<string>()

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
  paintFailure.value = undefined
}

function schedule(): void {
  if (scheduled || waiting.size === 0) return
  scheduled = true
  requestAnimationFrame(takeTurn)
}

function takeTurn(): void {
  scheduled = false
  if (!painter?.works) painter = new Painter()
  const deadline = performance.now() + TURN_MILLISECONDS
  for (const [canvas, job] of waiting) {
    waiting.delete(canvas)
    // Clears it: after a failure, the last frame must not stand under this one's colour bar.
    canvas.width = 0
    try {
      if (painter.works) job(painter)
      else paintFailure.value = NO_WEBGL
    } catch (error) {
      console.error(error)
      paintFailure.value = `A figure could not be drawn: ${(error as Error).message}`
    }
    canvas.ariaBusy = 'false'
    if (performance.now() > deadline) break
  }
  schedule()
}
