import { writePng } from '../io/png'
import type { FigureFrame } from '../picture/frame'
import { Channel } from '../support/channel'
import { checkInstance, checkNumbers, checkType, wrongValue } from '../support/checks'
import { ModelError } from '../support/errors'
import { formatNumber } from '../support/format'
import { checkOptions } from '../support/names'
import { Drawing } from './drawing'
import { boundsOf } from './sampling'

export interface FigureOptions {
  title?: string
  /** Width and height in pixels. Default [640, 480]. */
  size?: readonly [width: number, height: number]
}

export interface ShowOptions {
  /** The model's time, which is added to the title. */
  time?: number
  /** Written after the time, as in 'Myr'. Nothing is converted. */
  timeUnit?: string
}

export interface ImageOptions extends ShowOptions {
  /** Width and height in pixels; text and lines grow to match. By default the figure's own. */
  size?: readonly [width: number, height: number]
}

/** @internal Figures that are to be laid out together. A listener that draws nothing need not ask for the frames. */
export const shownFigures = new Channel<{ figures: number[]; frames(): FigureFrame[] }>()

let figuresMade = 0

/** Drawings, one on top of another, with axes and a title. */
export class Figure {
  private readonly id = figuresMade++
  private readonly title: string
  private readonly size: [number, number]
  private readonly drawings: Drawing[] = []

  constructor(options: FigureOptions = {}) {
    checkOptions('Figure', options, ['title', 'size'])
    this.title = options.title ?? ''
    checkType('title', this.title, 'string')
    this.size = checkSize(options.size ?? [640, 480])
  }

  /** Shows the figures side by side. In a time loop, they share one slider. */
  static showGrid(figures: readonly Figure[], options: ShowOptions = {}): void {
    if (!Array.isArray(figures) || figures.length === 0) {
      throw wrongValue('The argument of showGrid', 'an array of figures', figures)
    }
    checkOptions('show', options, ['time', 'timeUnit'])
    const moment = describeTime(options)
    const all = figures.map((figure) => checkInstance('Each item of showGrid', figure, Figure, 'a Figure').checked())
    shownFigures.emit({ figures: all.map(({ id }) => id), frames: () => all.map((figure) => figure.frame(moment)) })
  }

  append(drawing: Drawing): this {
    const { dim } = checkInstance('A drawing', drawing, Drawing, 'made by vis, as in new vis.Surface(mesh, value)').grid
    if (this.drawings.some(({ grid }) => grid.dim !== dim)) {
      throw new ModelError('One figure cannot hold both 2D and 3D drawings. Use two figures.')
    }
    this.drawings.push(drawing)
    return this
  }

  /** Shows the values as they are now. Showing again adds a frame, for the time slider. */
  show(options?: ShowOptions): void {
    Figure.showGrid([this], options)
  }

  /** Writes the values as they are now to a PNG file. It needs no window. A relative path lands in the output folder. */
  saveImage(path: string, options: ImageOptions = {}): void {
    checkOptions('saveImage', options, ['size', 'time', 'timeUnit'])
    writePng(path, this.checked().frame(describeTime(options)), checkSize(options.size ?? this.size))
  }

  private checked(): this {
    if (this.drawings.length > 0) return this
    throw new ModelError('The figure is empty. Add a drawing with append() before showing it.')
  }

  private frame(moment: string): FigureFrame {
    const { drawings } = this
    const bounds = boundsOf(drawings.map(({ grid }) => grid))
    return {
      figure: this.id,
      title: [this.title, moment].filter(Boolean).join(', '),
      size: this.size,
      dim: drawings[0].grid.dim,
      bounds,
      layers: drawings.map((drawing) => drawing.layer(bounds)),
    }
  }
}

function checkSize(size: unknown): [number, number] {
  const [width, height] = checkNumbers('size', size, [2]).map(Math.round)
  if (Math.min(width, height) >= 50 && Math.max(width, height) <= 8192) return [width, height]
  throw wrongValue('size', 'from 50 to 8192 pixels each way', size)
}

function describeTime({ time, timeUnit = '' }: ShowOptions): string {
  if (time === undefined) return ''
  if (!Number.isFinite(time)) throw wrongValue('time', 'a finite number', time)
  checkType('timeUnit', timeUnit, 'string')
  return `t = ${formatNumber(Number(time.toPrecision(4)))} ${timeUnit}`.trim()
}
