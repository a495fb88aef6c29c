// What stands above and below a figure's plot.
import type { ArrowsLayer, FigureFrame, SurfaceLayer } from '../../engine/figure/frame'

/** In pixels. */
export const HEIGHTS = { title: 24, colourBar: 66, note: 20 }

export interface Legend {
  colourBars: SurfaceLayer[]
  arrowKeys: ArrowsLayer[]
  /** Whether a surface has cells that cannot be coloured. */
  hasGaps: boolean
  /** Of all these and the title. */
  height: number
}

export function legendOf({ title, layers }: FigureFrame): Legend {
  const surfaces = layers.filter((layer) => layer.kind === 'surface')
  const colourBars = surfaces.filter((layer) => layer.colourBar && layer.values.some(Number.isFinite))
  const arrowKeys = layers.filter((layer) => layer.kind === 'arrows')
  const hasGaps = surfaces.some((layer) => !layer.values.every(Number.isFinite))
  const height =
    (title ? HEIGHTS.title : 0) +
    colourBars.length * HEIGHTS.colourBar +
    (arrowKeys.length + Number(hasGaps)) * HEIGHTS.note
  return { colourBars, arrowKeys, hasGaps, height }
}
