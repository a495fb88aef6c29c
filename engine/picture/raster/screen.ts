import { DEPTH, type Projection } from '../projection'

/** Red, green, blue and opacity, row after row from the top. */
export interface Bitmap {
  width: number
  height: number
  data: Uint8ClampedArray<ArrayBuffer>
}

let room: WeakRef<Float64Array> | undefined

/** Fresh memory for each redraw would cost more than the painting. */
function roomFor(length: number): Float64Array {
  let values = room?.deref()
  // Doubled, since a script that never yields keeps every target of a WeakRef alive.
  if (!values || values.length < length) room = new WeakRef((values = new Float64Array(2 * length)))
  return values.subarray(0, length)
}

/** The samples of a plot. Each has a colour, packed as in a little-endian bitmap, and a nearness to the viewer. */
export class Screen {
  readonly colours: Uint32Array<ArrayBuffer>
  readonly depths: Float32Array

  constructor(
    readonly projection: Projection,
    readonly width: number,
    readonly height: number,
  ) {
    this.colours = new Uint32Array(width * height)
    this.depths = new Float32Array(width * height).fill(-DEPTH)
  }

  /** The column, row and depth of each vertex, until the next call. Samples lie at whole numbers. */
  place(positions: Float32Array, lift: number): Float64Array {
    const { right, up, toward, view, scale, plot } = this.projection
    const [across, down] = [(scale * this.width) / plot.width, (-scale * this.height) / plot.height]
    const rows = [
      [...right.map((part) => part * across), (this.width - 1) / 2 - view.pan[0] * across],
      [...up.map((part) => part * down), (this.height - 1) / 2 - view.pan[1] * down],
      [...toward, lift],
    ]
    const placed = roomFor(positions.length)
    for (const [axis, [x, y, z, shift]] of rows.entries()) {
      for (let at = 0; at < positions.length; at += 3) {
        placed[at + axis] = x * positions[at] + y * positions[at + 1] + z * positions[at + 2] + shift
      }
    }
    return placed
  }

  /** Each pixel as the mean of a square of samples. */
  resolve(samples: 1 | 2): Bitmap {
    const { colours } = this
    const [width, height] = [this.width / samples, this.height / samples]
    if (samples === 1) return { width, height, data: new Uint8ClampedArray(colours.buffer) }
    const data = new Uint8ClampedArray(4 * width * height)
    for (let row = 0, at = 0; row < height; row++) {
      for (let first = 4 * row * width, end = first + 2 * width; first < end; first += 2, at += 4) {
        const a = colours[first]
        const b = colours[first + 1]
        const c = colours[first + 2 * width]
        const d = colours[first + 2 * width + 1]
        const covered = (a >>> 31) + (b >>> 31) + (c >>> 31) + (d >>> 31)
        if (covered === 0) continue
        for (let i = 0, shift = 0; i < 3; i++, shift += 8) {
          data[at + i] =
            (((a >> shift) & 255) + ((b >> shift) & 255) + ((c >> shift) & 255) + ((d >> shift) & 255)) / covered
        }
        data[at + 3] = (255 * covered) / 4
      }
    }
    return { width, height, data }
  }
}
