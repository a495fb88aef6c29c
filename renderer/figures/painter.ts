import '@kitware/vtk.js/Rendering/OpenGL/Profiles/Geometry'
import type vtkActor from '@kitware/vtk.js/Rendering/Core/Actor'
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer'
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow'
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow'
import type { FigureFrame } from '../../engine/figure/frame'
import { arrowsActor, surfaceActor } from './actors'
import type { Projection } from './projection'
import { visibleWalls } from './walls'

/** Far enough to have the scene and its lifted arrows in front. */
const CAMERA_DISTANCE = 5

/**
 * Paints every figure with one WebGL context, since a page may have only sixteen, and copies each picture to the
 * figure's own canvas. Only the figure painted last has anything on the GPU.
 */
export class Painter {
  private readonly canvas = document.createElement('canvas')
  private readonly window = vtkRenderWindow.newInstance()
  private readonly view = vtkOpenGLRenderWindow.newInstance({ canvas: this.canvas })
  private readonly renderer = vtkRenderer.newInstance()
  private readonly context = this.canvas.getContext('webgl2', { alpha: true, depth: true })
  /** Kept while the user pans or turns one frame. */
  private resident?: { frame: FigureFrame; surfaces: vtkActor[] }

  constructor() {
    this.renderer.setBackground(0, 0, 0, 0)
    this.window.addRenderer(this.renderer)
    this.window.addView(this.view)
    this.renderer.getActiveCamera().setParallelProjection(true)
  }

  /** False where there is no WebGL, or the driver has taken the context away. */
  get works(): boolean {
    return this.context?.isContextLost() === false
  }

  paint(frame: FigureFrame, projection: Projection, target: HTMLCanvasElement): void {
    if (this.resident?.frame !== frame) {
      const layers = frame.layers.filter((layer) => layer.kind === 'surface')
      const surfaces = layers.map((layer) => surfaceActor(layer, projection.space, visibleWalls(frame)))
      this.resident = { frame, surfaces }
    }
    const arrows = frame.layers
      .filter((layer) => layer.kind === 'arrows')
      .map((layer) => arrowsActor(layer, projection))

    const { plot, view, scale } = projection
    const camera = this.renderer.getActiveCamera()
    camera.setPosition(...projection.fromScreen(...view.pan, CAMERA_DISTANCE))
    camera.setFocalPoint(...projection.fromScreen(...view.pan, 0))
    camera.setViewUp(...projection.up)
    camera.setParallelScale(plot.height / 2 / scale)
    camera.setClippingRange(CAMERA_DISTANCE - 4, CAMERA_DISTANCE + 2)

    target.width = Math.round(plot.width * devicePixelRatio)
    target.height = Math.round(plot.height * devicePixelRatio)
    this.view.setSize(target.width, target.height)
    this.render([...this.resident.surfaces, ...arrows])
    target.getContext('2d')?.drawImage(this.canvas, 0, 0)
  }

  /** Frees what the last figure left on the GPU. */
  release(): void {
    if (this.resident && this.works) this.render([])
    this.resident = undefined
  }

  /** vtk.js deletes the GPU objects of each actor that a render no longer meets. */
  private render(actors: vtkActor[]): void {
    this.renderer.removeAllViewProps()
    for (const actor of actors) this.renderer.addActor(actor)
    this.window.render()
  }
}
