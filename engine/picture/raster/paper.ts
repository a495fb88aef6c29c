// An opaque image on which flat shapes are filled, with smooth edges.
import { rgbOf, type Rgb } from '../colour-maps'
import type { Pixel } from '../projection'
import type { Bitmap } from './screen'

export class Paper implements Bitmap {
  readonly data: Uint8ClampedArray<ArrayBuffer>

  constructor(
    readonly width: number,
    readonly height: number,
    colour: string,
  ) {
    const [pixel] = new Uint32Array(Uint8ClampedArray.of(...rgbOf(colour), 255).buffer)
    this.data = new Uint8ClampedArray(new Uint32Array(width * height).fill(pixel).buffer)
  }

  paste({ width, height, data }: Bitmap, left: number, top: number): void {
    const colour: [number, number, number] = [0, 0, 0]
    for (let row = 0, at = 0; row < height; row++) {
      for (let column = 0; column < width; column++, at += 4) {
        for (let i = 0; i < 3; i++) colour[i] = data[at + i]
        this.tint(left + column, top + row, colour, data[at + 3] / 255)
      }
    }
  }

  /** Outlines that turn the other way cut holes. Each edge adds its signed height to the pixels on its right. */
  fill(outlines: readonly Pixel[][], colourAt: (column: number) => Rgb): void {
    const corners = outlines.flat()
    if (corners.length === 0) return
    const [left, top] = [0, 1].map((k) => Math.floor(Math.min(...corners.map((corner) => corner[k]))))
    const [right, bottom] = [0, 1].map((k) => Math.ceil(Math.max(...corners.map((corner) => corner[k]))))
    const columns = right - left + 2
    const changes = new Float32Array(columns * (bottom - top + 1))
    for (const outline of outlines) {
      for (const [index, [x0, y0]] of outline.entries()) {
        const [x1, y1] = outline[(index + 1) % outline.length]
        const cuts = [0, 1, ...crossings(x0, x1), ...crossings(y0, y1)].sort((a, b) => a - b)
        for (let piece = 1; piece < cuts.length; piece++) {
          const middle = (cuts[piece - 1] + cuts[piece]) / 2
          const [x, y] = [x0 + middle * (x1 - x0) - left, y0 + middle * (y1 - y0) - top]
          const height = (cuts[piece] - cuts[piece - 1]) * (y1 - y0)
          const pixel = Math.floor(y) * columns + Math.floor(x)
          changes[pixel] += height * (1 - (x % 1))
          changes[pixel + 1] += height * (x % 1)
        }
      }
    }
    for (let row = 0; row < bottom - top; row++) {
      for (let column = 0, cover = 0; column < columns; column++) {
        cover += changes[row * columns + column]
        if (Math.abs(cover) > 0.002)
          this.tint(left + column, top + row, colourAt(left + column), Math.min(Math.abs(cover), 1))
      }
    }
  }

  private tint(column: number, row: number, colour: Rgb, opacity: number): void {
    if (column < 0 || row < 0 || column >= this.width || row >= this.height) return
    const at = 4 * (row * this.width + column)
    for (let i = 0; i < 3; i++) this.data[at + i] += opacity * (colour[i] - this.data[at + i])
  }
}

/** The fractions of the way at which a whole number is passed. */
function crossings(from: number, to: number): number[] {
  const found: number[] = []
  for (let whole = Math.floor(Math.min(from, to)) + 1; whole < Math.max(from, to); whole++) {
    found.push((whole - from) / (to - from))
  }
  return found
}
