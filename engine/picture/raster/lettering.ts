// Text as outlines, in a font that comes with the program, so that an image is the same on any machine.
import fontUrl from 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf?inline'
import { parse, type Font, type PathCommand } from 'opentype.js'
import type { TextMark } from '../marks'
import type { Pixel } from '../projection'

const CURVE_STEPS = 6
const SLANT = 0.2
/** From the middle of a line of text down to its base, and the thickening of bold type, in sizes. */
const [DROP, WEIGHT] = [0.35, 0.05]

const UNUSED_TABLES = ['GDEF', 'GPOS', 'GSUB', 'kern']

let loaded: Font | undefined

/** A page has no Buffer, which is far quicker. */
function decoded(base64: string): Uint8Array<ArrayBuffer> {
  const { Buffer } = globalThis as { Buffer?: { from(text: string, encoding: 'base64'): Uint8Array } }
  return Buffer
    ? new Uint8Array(Buffer.from(base64, 'base64'))
    : Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))
}

function font(): Font {
  if (loaded) return loaded
  const bytes = decoded(fontUrl.slice(fontUrl.indexOf(',') + 1))
  // Parsing the tables for kerning and ligatures takes longer than drawing a figure does. Unknown tags are passed over.
  const directory = new DataView(bytes.buffer)
  for (let table = 0, at = 12; table < directory.getUint16(4); table++, at += 16) {
    if (UNUSED_TABLES.includes(String.fromCharCode(...bytes.subarray(at, at + 4)))) bytes.fill(32, at, at + 4)
  }
  return (loaded = parse(bytes.buffer, { lowMemory: true }))
}

export function unknownLetters(text: string): string[] {
  return [...text].filter((letter) => font().charToGlyphIndex(letter) <= 0)
}

/** The outlines of each letter. */
export function lettersOf({ text, at, size, anchor = 'middle', style, upright }: TextMark): Pixel[][][] {
  const extra = style === 'bold' ? WEIGHT * size : 0
  const glyphs = [...text].map((letter) => font().charToGlyph(letter))
  const advances = glyphs.map(({ advanceWidth = 0 }) => (advanceWidth * size) / font().unitsPerEm + extra)
  let pen = -advances.reduce((sum, advance) => sum + advance, 0) * { start: 0, middle: 0.5, end: 1 }[anchor]
  return glyphs.map((glyph, index) => {
    const outlines = flattened(glyph.getPath(pen, DROP * size, size).commands)
    pen += advances[index]
    return (extra ? [0, extra / 2, extra] : [0]).flatMap((shift) =>
      outlines.map((outline) =>
        outline.map(([x, y]): Pixel => {
          const along = x + shift - (style === 'italic' ? SLANT * y : 0)
          return upright ? [at[0] + y, at[1] - along] : [at[0] + along, at[1] + y]
        }),
      ),
    )
  })
}

/** TrueType has only straight and quadratic pieces. */
function flattened(commands: readonly PathCommand[]): Pixel[][] {
  const outlines: Pixel[][] = []
  for (const command of commands) {
    if (command.type === 'Z') continue
    if (command.type === 'M') outlines.push([])
    const outline = outlines[outlines.length - 1]
    if (command.type === 'Q') {
      const [x, y] = outline[outline.length - 1]
      for (let step = 1; step < CURVE_STEPS; step++) {
        const t = step / CURVE_STEPS
        const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t * t]
        outline.push([a * x + b * command.x1 + c * command.x, a * y + b * command.y1 + c * command.y])
      }
    }
    outline.push([command.x, command.y])
  }
  return outlines
}
