import { Channel } from '../support/channel'
import { checkInstance, checkNumbers, checkType, wrongValue } from '../support/checks'
import { ModelError } from '../support/errors'
import { checkOptions } from '../support/names'
import { Drawing } from './drawing'
import type { FigureFrame, Point3 } from './frame'

export interface FigureOptions {
  title?: string
  /** Width and height in pixels. Default [640, 480]. */
  size?: readonly [width: number, height: number]
}

/** @internal Frames that are to be laid out together. */
export const shownFigures = new Channel<FigureFrame[]>()

let figuresMade = 0

/** Drawings, one on top of another, with axes and a title. */
export class Figure {
  private readonly id = figuresMade++
  private readonly title: string
  private readonly size: readonly [number, number]
  private readonly drawings: Drawing[] = []

  constructor(options: FigureOptions = {}) {
    checkOptions('Figure', options, ['title', 'size'])
    const { title = '', size = [640, 480] } = options
    checkType('title', title, 'string')
    if (checkNumbers('size', size, [2]).some((pixels) => pixels < 50 || pixels > 8192)) {
      throw wrongValue('size', 'from 50 to 8192 pixels each way', size)
    }
    this.title = title
    this.size = [size[0], size[1]]
  }

  /** Shows the figures side by side. */
  static showGrid(figures: readonly Figure[]): void {
    if (!Array.isArray(figures) || figures.length === 0)
      throw wrongValue('The argument of showGrid', 'an array of figures', figures)
    shownFigures.emit(
      figures.map((figure) => checkInstance('Each item of showGrid', figure, Figure, 'a Figure').frame()),
    )
  }

  append(drawing: Drawing): this {
    const { dim } = checkInstance('A drawing', drawing, Drawing, 'made by vis, as in new vis.Surface(mesh, value)').grid
    if (this.drawings.some(({ grid }) => grid.dim !== dim)) {
      throw new ModelError('One figure cannot hold both 2D and 3D drawings. Use two figures.')
    }
    this.drawings.push(drawing)
    return this
  }

  /** Shows the values as they are now. It may be called again, as in a time loop. */
  show(): void {
    Figure.showGrid([this])
  }

  private frame(): FigureFrame {
    const { drawings } = this
    if (drawings.length === 0)
      throw new ModelError('The figure is empty. Add a drawing with append() before showing it.')
    const boxes = drawings.map(({ grid }) => grid.bounds())
    const corner = (end: 'min' | 'max'): Point3 =>
      [0, 1, 2].map((axis) => Math[end](...boxes.map((box) => box[end][axis] ?? 0))) as Point3
    return {
      figure: this.id,
      title: this.title,
      size: [...this.size],
      dim: drawings[0].grid.dim,
      bounds: { min: corner('min'), max: corner('max') },
      layers: drawings.map((drawing) => drawing.layer()),
    }
  }
}
