import type { Locator } from '@playwright/test'
import { PNG } from 'pngjs'
import { colourMaps, sampleColourMap } from '../../engine/picture/colour-maps'

/** How far a pixel is from a place on a colour map, in the channel that differs most. */
export function distanceFrom(pixel: number[], fraction: number, map = 'viridis') {
  const expected = [...sampleColourMap(colourMaps[map], fraction), 255]
  return Math.max(...expected.map((channel, index) => Math.abs(channel - pixel[index])))
}

/** A figure's plot as RGBA bytes. `at` takes fractions of its width and height, from the bottom left. */
export async function pixelsOf(figure: Locator) {
  const { width, height, base64 } = await figure
    .locator('canvas')
    .first()
    .evaluate((canvas: HTMLCanvasElement) => {
      const { width, height } = canvas
      const { data } = canvas.getContext('2d').getImageData(0, 0, width, height)
      return {
        width,
        height,
        base64: btoa(
          Array.from({ length: height }, (_, row) =>
            String.fromCharCode(...data.subarray(4 * row * width, 4 * (row + 1) * width)),
          ).join(''),
        ),
      }
    })
  return imageFrom(width, height, Buffer.from(base64, 'base64'))
}

export function pixelsOfPng(file: Buffer) {
  const { width, height, data } = PNG.sync.read(file)
  return imageFrom(width, height, data)
}

function imageFrom(width: number, height: number, bytes: Buffer) {
  const pixel = (column: number, row: number) => {
    const start = 4 * ((height - 1 - row) * width + column)
    return [...bytes.subarray(start, start + 4)]
  }
  return {
    width,
    height,
    at: (x: number, y: number) => pixel(Math.round(x * (width - 1)), Math.round(y * (height - 1))),
    /** The column and row of each pixel that passes. */
    where(passes: (rgba: number[]) => boolean) {
      const found: [number, number][] = []
      for (let row = 0; row < height; row++) {
        for (let column = 0; column < width; column++) if (passes(pixel(column, row))) found.push([column, row])
      }
      return found
    },
  }
}
