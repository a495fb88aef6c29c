// Axes, titles and legends as a list of flat marks, in pixels. The window draws it as SVG, and an image as pixels.
import type { Pixel } from './projection'

export interface Palette {
  paper: string
  ink: string
  faint: string
  /** The edges of cells. */
  grid: string
  warning: string
}

export const LIGHT: Palette = {
  paper: '#ffffff',
  ink: '#1f2329',
  faint: '#626a76',
  grid: '#aab0ba',
  warning: '#8f5c00',
}
export const DARK: Palette = { paper: '#1b1d23', ink: '#dfe2e8', faint: '#98a0ae', grid: '#596170', warning: '#e5b455' }

export interface TextMark {
  kind: 'text'
  /** What it is, such as "tick x". */
  role: string
  text: string
  /** Halfway up the text. */
  at: Pixel
  size: number
  colour: string
  /** Default 'middle'. */
  anchor?: 'start' | 'middle' | 'end'
  style?: 'bold' | 'italic'
  /** Read from the bottom up. */
  upright?: boolean
}

export type Mark =
  | TextMark
  | { kind: 'lines'; paths: Pixel[][]; colour: string; width: number }
  | { kind: 'shapes'; paths: Pixel[][]; colour: string }
  /** A colour map from left to right. */
  | { kind: 'ramp'; from: Pixel; to: Pixel; map: readonly string[] }

/** Generous, since the font is not known yet. */
export function textWidth(text: string, size: number): number {
  return 0.6 * size * text.length
}

/** Cut short, where it would be wider. */
export function fitted(text: string, size: number, width: number): string {
  const room = Math.floor(width / textWidth('n', 0.93 * size))
  return text.length <= room ? text : `${text.slice(0, Math.max(room - 1, 1))}…`
}
