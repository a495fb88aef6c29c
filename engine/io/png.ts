import { extname } from 'node:path'
import { PNG } from 'pngjs'
import type { FigureFrame } from '../picture/frame'
import { imageOf } from '../picture/raster/image'
import { unknownLetters } from '../picture/raster/lettering'
import { warnings } from '../support/channel'
import { wrongValue } from '../support/checks'
import { writeOutput } from './output'

const RGB = 2

export function writePng(path: string, frame: FigureFrame, size: [width: number, height: number]): void {
  // A name such as 'Ra=1.5e4' has no extension.
  const extension = typeof path === 'string' ? /^\.[a-z]+$/i.exec(extname(path))?.[0].toLowerCase() : '?'
  if (path === '' || (extension ?? '.png') !== '.png') throw wrongValue('The path', 'the name of a .png file', path)
  const missing = missingLetters(frame).join(' ')
  if (missing) warnings.emit(`The font of saveImage lacks ${missing}. The workbench's Export uses your own fonts.`)
  writeOutput(extension ? path : `${path}.png`, encodePng(frame, size))
}

export function encodePng(frame: FigureFrame, size: [width: number, height: number]): Buffer {
  const { width, height, data } = imageOf(frame, size)
  // The library's own way of dropping the alpha makes an object for each pixel.
  const rgb = Buffer.allocUnsafe(3 * width * height)
  for (let from = 0, to = 0; to < rgb.length; from += 4, to += 3) {
    rgb[to] = data[from]
    rgb[to + 1] = data[from + 1]
    rgb[to + 2] = data[from + 2]
  }
  const image = { width, height, data: rgb } as PNG
  return PNG.sync.write(image, {
    colorType: RGB,
    inputColorType: RGB,
    inputHasAlpha: false,
    filterType: 2,
    deflateStrategy: 0,
    deflateLevel: 6,
  })
}

/** Those of the title and the labels that the built-in font cannot draw. */
export function missingLetters(frame: FigureFrame): string[] {
  return [...new Set(unknownLetters([frame.title, ...frame.layers.map(({ label }) => label)].join('')))]
}
