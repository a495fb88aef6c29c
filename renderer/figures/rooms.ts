// How figures share a panel.
import type { FigureFrame } from '../../engine/picture/frame'
import { captionHeight } from '../../engine/picture/picture'
import type { Pixel } from '../../engine/picture/projection'

export const TOOLS_HEIGHT = 22
/** Rather than squeeze a plot below this, a row wraps or the panel scrolls. */
export const [LEAST_WIDTH, LEAST_HEIGHT] = [230, 170]
/** A figure grows beyond its own size by up to this much, to fill a large panel. */
const GROWTH = 2

/** The room for each figure's plot. All allow for the tallest caption, so that like plots come out alike. */
export function roomsOf(frames: readonly FigureFrame[], width: number, height: number): Pixel[] {
  const caption = Math.max(...frames.map(captionHeight))
  const [x, y] = [0, 1].map((axis) => frames[0].bounds.max[axis] - frames[0].bounds.min[axis])
  const roomIn = (columns: number): Pixel => [
    Math.floor(width / columns),
    Math.max(height / Math.ceil(frames.length / columns) - caption - TOOLS_HEIGHT, LEAST_HEIGHT),
  ]
  // Wide domains come out larger one above the other.
  const plotScale = ([across, down]: Pixel): number => Math.min((across - 84) / x, (down - 54) / y)
  const most = Math.min(Math.max(Math.floor(width / LEAST_WIDTH), 1), frames.length)
  const even = Math.ceil(frames.length / Math.ceil(frames.length / most))
  const [across, down] = roomIn(plotScale(roomIn(1)) > 1.3 * plotScale(roomIn(even)) ? 1 : even)
  return frames.map(({ size }) => [Math.min(GROWTH * size[0], across), Math.min(GROWTH * size[1] - caption, down)])
}
