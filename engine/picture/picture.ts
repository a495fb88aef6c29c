// Lays a frame out: a title, the plot with its axes, and the legend.
import { axisMarks } from './axis-marks'
import type { FigureFrame, Layer } from './frame'
import { legendOf } from './legend'
import { fitted, type Mark, type Palette } from './marks'
import { boxOutline, planeOutline } from './outline'
import { HOME, Projection, type Pixel } from './projection'
import { visibleWalls } from './scene/stage'
import type { FigureSettings, View } from './settings'

const TITLE_HEIGHT = 24

export interface Picture {
  /** With the user's settings applied. */
  frame: FigureFrame
  palette: Palette
  projection: Projection
  width: number
  height: number
  /** Drawn over the plot. */
  marks: Mark[]
}

export function withSettings(frame: FigureFrame, { layers = {} }: FigureSettings): FigureFrame {
  const shown = frame.layers.flatMap((layer, index) => {
    const { hidden, ...changes } = layers[index] ?? {}
    const fitting = Object.entries(changes).filter(([name, value]) => name in layer && value !== undefined)
    return hidden ? [] : [{ ...layer, ...Object.fromEntries(fitting) } as Layer]
  })
  return { ...frame, layers: shown }
}

/** The height of all but the plot and its axes. */
export function captionHeight(frame: FigureFrame): number {
  return legendOf(frame).reduce((sum, { height }) => sum + height, frame.title ? TITLE_HEIGHT : 0)
}

/** @param room for the plot and its axes. The picture is as wide, and as high as it then needs. */
export function layOut(frame: FigureFrame, view: View = HOME, room: Pixel, palette: Palette): Picture {
  const titleHeight = frame.title ? TITLE_HEIGHT : 0
  const projection = new Projection(frame, view, room, titleHeight)
  const { plot } = projection
  const middle = plot.left + plot.width / 2
  const width = 2 * Math.min(middle, room[0] - middle)
  const outline = frame.dim === 2 ? planeOutline(projection) : boxOutline(projection, visibleWalls(frame))
  const marks: Mark[] = []
  // Zoomed in, a box's edges would run through the title and the legend.
  if (frame.dim === 2 || view.zoom <= 1.05) {
    marks.push({ kind: 'lines', paths: outline.edges, colour: palette.ink, width: 1 })
    marks.push(...outline.axes.flatMap((axis) => axisMarks(axis, axis.name, palette)))
  }
  if (frame.title) {
    const text = fitted(frame.title, 14, room[0])
    const at: Pixel = [fitted(text, 14, width) === text ? middle : room[0] / 2, TITLE_HEIGHT / 2 + 2]
    marks.push({ kind: 'text', role: 'title', text, at, size: 13, colour: palette.ink, style: 'bold' })
  }
  let top = titleHeight + projection.height
  for (const row of legendOf(frame)) {
    marks.push(...row.marks({ middle, top, width, fullWidth: room[0], projection, palette }))
    top += row.height
  }
  return { frame, palette, projection, width: room[0], height: top, marks }
}

export interface Sheet {
  picture: Picture
  /** Image pixels to one of the picture's. Text and lines grow with it. */
  scale: number
  /** How far down the image the picture starts, in image pixels. */
  top: number
}

/** The picture in the middle of an image of this size, with the proportions that it has at its own size. */
export function layOutImage(
  frame: FigureFrame,
  view: View | undefined,
  [width, height]: Pixel,
  palette: Palette,
): Sheet {
  const scale = Math.min(width / frame.size[0], height / frame.size[1])
  const picture = layOut(frame, view, [width / scale, height / scale - captionHeight(frame)], palette)
  return { picture, scale, top: Math.max(0, Math.round((height - picture.height * scale) / 2)) }
}
