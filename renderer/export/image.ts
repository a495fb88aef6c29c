// A figure as an image, with the user's settings and fonts.
import type { FigureFrame } from '../../engine/picture/frame'
import { DARK, LIGHT, type Mark } from '../../engine/picture/marks'
import { layOutImage, withSettings } from '../../engine/picture/picture'
import type { Pixel } from '../../engine/picture/projection'
import { rasterise } from '../../engine/picture/raster/raster'
import { Stage } from '../../engine/picture/scene/stage'
import type { FigureSettings } from '../../engine/picture/settings'

export type Background = 'white' | 'dark' | 'transparent'

/** The plot is painted in software, which has no limit of size and is the same on every machine. */
export function drawImage(
  frame: FigureFrame,
  settings: FigureSettings,
  size: Pixel,
  background: Background,
): OffscreenCanvas {
  const palette = background === 'dark' ? DARK : LIGHT
  const { picture, scale, top } = layOutImage(withSettings(frame, settings), settings.view, size, palette)
  const { projection } = picture
  const canvas = new OffscreenCanvas(...size)
  const context = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D
  const { width, height, data } = rasterise(new Stage().parts(picture.frame, projection, palette), projection, scale)
  context.putImageData(
    new ImageData(data, width, height),
    Math.round(projection.plot.left * scale),
    top + Math.round(projection.plot.top * scale),
  )
  context.setTransform(scale, 0, 0, scale, 0, top)
  for (const mark of picture.marks) drawMark(context, mark)
  if (background === 'transparent') return canvas
  context.resetTransform()
  context.globalCompositeOperation = 'destination-over'
  context.fillStyle = palette.paper
  context.fillRect(0, 0, ...size)
  return canvas
}

export async function pngOf(canvas: OffscreenCanvas): Promise<Uint8Array> {
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer())
}

function drawMark(context: OffscreenCanvasRenderingContext2D, mark: Mark): void {
  context.save()
  if (mark.kind === 'ramp') {
    const gradient = context.createLinearGradient(mark.from[0], 0, mark.to[0], 0)
    mark.map.forEach((colour, stop) => gradient.addColorStop(stop / (mark.map.length - 1), colour))
    context.fillStyle = gradient
    context.fillRect(...mark.from, mark.to[0] - mark.from[0], mark.to[1] - mark.from[1])
  } else if (mark.kind === 'text') {
    context.translate(...mark.at)
    if (mark.upright) context.rotate(-Math.PI / 2)
    context.font = `${mark.style ?? ''} ${mark.size}px system-ui, sans-serif`
    context.textAlign = mark.anchor === 'start' || mark.anchor === 'end' ? mark.anchor : 'center'
    context.fillStyle = mark.colour
    context.fillText(mark.text, 0, 0.35 * mark.size)
  } else {
    const path = new Path2D(mark.paths.map((corners) => `M${corners.join('L')}`).join(''))
    context.fillStyle = context.strokeStyle = mark.colour
    if (mark.kind === 'shapes') context.fill(path)
    else Object.assign(context, { lineWidth: mark.width, lineCap: 'square' }).stroke(path)
  }
  context.restore()
}
