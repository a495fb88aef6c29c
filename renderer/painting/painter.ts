// Paints a plot with vtk.js where there is a GPU, and in software otherwise, which beats WebGL's own emulation.
import type { Projection } from '../../engine/picture/projection'
import { rasterise } from '../../engine/picture/raster/raster'
import type { Part } from '../../engine/picture/scene/parts'
import type { Settings } from '../host'
import type { GpuPainter } from './gpu-painter'

const EMULATED = /swiftshader|llvmpipe|softpipe|software|basic render/i

let gpu: { painter: GpuPainter; context: WebGL2RenderingContext } | undefined

/** Until this is done, painting is in software. */
export async function choosePainter(wish: Settings['painter']): Promise<void> {
  gpu?.context.getExtension('WEBGL_lose_context')?.loseContext()
  gpu = undefined
  if (wish === 'software') return
  const canvas = document.createElement('canvas')
  const context = canvas.getContext('webgl2', {
    alpha: true,
    depth: true,
    failIfMajorPerformanceCaveat: wish === 'auto',
  })
  if (!context) return
  const device = String(
    context.getParameter(
      context.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER,
    ),
  )
  if (wish === 'auto' && EMULATED.test(device)) return context.getExtension('WEBGL_lose_context')?.loseContext()
  const { GpuPainter } = await import('./gpu-painter')
  gpu = { painter: new GpuPainter(canvas), context }
}

/** The canvas takes the plot's size, with `scale` pixels to each of the projection's. */
export function paint(parts: readonly Part[], projection: Projection, scale: number, canvas: HTMLCanvasElement): void {
  canvas.width = Math.round(projection.plot.width * scale)
  canvas.height = Math.round(projection.plot.height * scale)
  const solids = parts.filter((part) => part.kind !== 'fog')
  // A driver may take the context away at any time.
  if (gpu && !gpu.context.isContextLost() && solids.length === parts.length) {
    canvas.dataset.painter = 'webgl'
    return gpu.painter.paint(solids, projection, scale, canvas)
  }
  canvas.dataset.painter = 'software'
  const { width, height, data } = rasterise(parts, projection, scale)
  canvas.getContext('2d')?.putImageData(new ImageData(data, width, height), 0, 0)
}

export function releaseGpuMemory(): void {
  if (gpu && !gpu.context.isContextLost()) gpu.painter.release()
}
