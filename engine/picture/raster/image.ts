// A whole figure as pixels, with no display.
import { rgbOf, sampleColourMap } from '../colour-maps'
import type { FigureFrame } from '../frame'
import { LIGHT, type Mark } from '../marks'
import { layOutImage } from '../picture'
import type { Pixel } from '../projection'
import { Stage } from '../scene/stage'
import { lettersOf } from './lettering'
import { Paper } from './paper'
import { rasterise } from './raster'
import type { Bitmap } from './screen'

export function imageOf(frame: FigureFrame, size: Pixel): Bitmap {
  const { picture, scale, top } = layOutImage(frame, undefined, size, LIGHT)
  const { projection } = picture
  const paper = new Paper(...size, LIGHT.paper)
  const plot = rasterise(new Stage().parts(frame, projection, LIGHT), projection, scale)
  paper.paste(plot, Math.round(projection.plot.left * scale), top + Math.round(projection.plot.top * scale))
  for (const mark of picture.marks) {
    const colour = 'colour' in mark ? rgbOf(mark.colour) : undefined
    for (const shape of shapesOf(mark)) {
      paper.fill(
        shape.map((outline) => outline.map(([x, y]) => [x * scale, top + y * scale])),
        (column) =>
          mark.kind === 'ramp'
            ? sampleColourMap(mark.map, ((column + 0.5) / scale - mark.from[0]) / (mark.to[0] - mark.from[0]))
            : (colour ?? [0, 0, 0]),
      )
    }
  }
  return paper
}

/** Each a set of outlines that is filled at once. */
function shapesOf(mark: Mark): Pixel[][][] {
  switch (mark.kind) {
    case 'text':
      return lettersOf(mark)
    case 'shapes':
      return mark.paths.map((path) => [path])
    case 'ramp':
      return [[[mark.from, [mark.to[0], mark.from[1]], mark.to, [mark.from[0], mark.to[1]]]]]
    case 'lines':
      return mark.paths.flatMap((path) => path.slice(1).map((to, index) => [stroke(path[index], to, mark.width)]))
  }
}

/** With square ends, so that corners close. */
function stroke(from: Pixel, to: Pixel, width: number): Pixel[] {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0])
  const [dx, dy] = [(width / 2) * Math.cos(angle), (width / 2) * Math.sin(angle)]
  return [
    [from[0] - dx - dy, from[1] - dy + dx],
    [to[0] + dx - dy, to[1] + dy + dx],
    [to[0] + dx + dy, to[1] + dy - dx],
    [from[0] - dx + dy, from[1] - dy - dx],
  ]
}
