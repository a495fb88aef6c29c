import '@kitware/vtk.js/Rendering/OpenGL/Profiles/Geometry'
import type vtkActor from '@kitware/vtk.js/Rendering/Core/Actor'
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer'
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow'
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow'
import type { Point3 } from '../../engine/picture/frame'
import { DEPTH, type Projection } from '../../engine/picture/projection'
import type { Strokes, Triangles } from '../../engine/picture/scene/parts'
import { actorOf } from './actors'

/**
 * Paints every figure with one WebGL context, since a page may have only sixteen, and copies each picture to the
 * figure's own canvas. Only the figure painted last has anything on the GPU.
 */
export class GpuPainter {
  private readonly window = vtkRenderWindow.newInstance()
  private readonly view: vtkOpenGLRenderWindow
  private readonly renderer = vtkRenderer.newInstance()
  /** By their vertices and their lift. Kept while the user pans or turns one frame. */
  private resident = new Map<Uint32Array, Map<string, vtkActor>>()

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.view = vtkOpenGLRenderWindow.newInstance({ canvas })
    this.renderer.setBackground(0, 0, 0, 0)
    this.window.addRenderer(this.renderer)
    this.window.addView(this.view)
    this.renderer.getActiveCamera().setParallelProjection(true)
  }

  paint(
    parts: readonly (Triangles | Strokes)[],
    projection: Projection,
    scale: number,
    target: HTMLCanvasElement,
  ): void {
    const resident: typeof this.resident = new Map()
    const actors = parts.map((part) => {
      const key = `${part.lift} ${'colour' in part.paint ? part.paint.colour : ''}`
      // Shades change with the view.
      const actor = ('shades' in part.paint ? undefined : this.resident.get(part.indices)?.get(key)) ?? actorOf(part)
      resident.set(part.indices, (resident.get(part.indices) ?? new Map<string, vtkActor>()).set(key, actor))
      actor.setPosition(...(projection.toward.map((share) => share * part.lift) as Point3))
      if (part.kind === 'lines') actor.getProperty().setLineWidth(part.width * scale)
      if (part.kind === 'dots') actor.getProperty().setPointSize(part.width * scale)
      return actor
    })
    this.resident = resident

    const { plot, view } = projection
    const camera = this.renderer.getActiveCamera()
    camera.setPosition(...projection.fromScreen(...view.pan, DEPTH + 1))
    camera.setFocalPoint(...projection.fromScreen(...view.pan, 0))
    camera.setViewUp(...projection.up)
    camera.setParallelScale(plot.height / 2 / projection.scale)
    camera.setClippingRange(1, 2 * DEPTH + 1)
    this.view.setSize(target.width, target.height)
    this.render(actors)
    target.getContext('2d')?.drawImage(this.canvas, 0, 0)
  }

  /** Frees what the last figure left on the GPU. */
  release(): void {
    if (this.resident.size > 0) this.render([])
    this.resident = new Map()
  }

  /** vtk.js deletes the GPU objects of each actor that a render no longer meets. */
  private render(actors: vtkActor[]): void {
    this.renderer.removeAllViewProps()
    for (const actor of actors) this.renderer.addActor(actor)
    this.window.render()
  }
}
