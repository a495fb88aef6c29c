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
  const missing = new Set(unknownLetters([frame.title, ...frame.layers.map(({ label }) => label)].join('')))
  if (missing.size > 0) {
    warnings.emit(`The font of saveImage lacks ${[...missing].join(' ')}. The workbench's Export uses your own fonts.`)
  }
  const { width, height, data } = imageOf(frame, size)
  const image = { width, height, data: Buffer.from(data.buffer) } as PNG
  writeOutput(
    extension ? path : `${path}.png`,
    PNG.sync.write(image, { colorType: RGB, filterType: 2, deflateStrategy: 0, deflateLevel: 6 }),
  )
}
