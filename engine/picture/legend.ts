// What stands below a figure's plot: colour bars, keys and notes.
import { AXES } from '../support/format'
import { axisMarks } from './axis-marks'
import { sampleColourMap } from './colour-maps'
import { ColourScale, levelsOf } from './colour-scale'
import type { ColouredLayer, FigureFrame, Layer, LayerOf } from './frame'
import { fitted, textWidth, type Mark, type Palette } from './marks'
import type { Pixel, Projection } from './projection'
import { arrowShape, longestArrow, RIM_WIDTH } from './scene/arrows'
import { sectionOffset } from './scene/blocks'
import { RIM_COLOUR } from './scene/parts'
import { penOf } from './scene/stage'
import { formatQuantity, formatRange } from './ticks'

interface Place {
  middle: number
  top: number
  /** What fits around the middle, and the whole picture's. */
  width: number
  fullWidth: number
  projection: Projection
  palette: Palette
}

export interface LegendRow {
  height: number
  marks(place: Place): Mark[]
}

const NOTE_HEIGHT = 18
const NOTE_SIZE = 11

export function legendOf(frame: FigureFrame): LegendRow[] {
  const coloured = frame.layers
    .filter((layer) => 'colours' in layer)
    .map((layer) => ({ layer, scale: new ColourScale(layer) }))
  // Several sections through one field need only one bar.
  const bars = new Map(
    coloured
      .filter(({ layer, scale }) => layer.colourBar && scale.colourful)
      .map(({ layer, scale }) => [
        JSON.stringify([layer.label, scale.map, scale.range, scale.log]),
        colourBar(layer, scale),
      ]),
  )
  const blanks = coloured.flatMap(({ layer, scale }) => {
    const what = layer.kind === 'points' ? 'Particles that are left out' : 'Blank cells'
    return [
      ...(scale.extent.allFinite || layer.kind === 'volume' ? [] : [`${what} hold NaN or infinity.`]),
      ...(scale.log && scale.extent.low <= 0 ? [`${what} hold zero or less.`] : []),
    ]
  })
  return [
    ...bars.values(),
    ...frame.layers.flatMap((layer) => keyOf(layer, frame) ?? []),
    ...[...new Set(blanks)].map((text) => note(text, 'warning')),
  ]
}

function colourBar({ label }: ColouredLayer, { map, range, extent, log, constant }: ColourScale): LegendRow {
  const slack = 1e-8 * Math.max(-range[0], range[1])
  const [low, high] = constant ? ['', ''] : log ? range.map((end) => formatQuantity(end)) : formatRange(...range)
  // Values beyond a chosen range take the colour of its end.
  const ends = [
    (log ? extent.leastPositive < range[0] * (1 - 1e-8) : extent.low < range[0] - slack) && low ? `≤ ${low}` : low,
    extent.high > range[1] + slack && high ? `≥ ${high}` : high,
  ]
  const plain = `#${sampleColourMap(map, 0.5)
    .map((channel) => channel.toString(16).padStart(2, '0'))
    .join('')}`
  return {
    height: 64,
    marks({ middle, top, width, palette }) {
      const half = Math.min(0.42 * width, 170)
      const [left, right] = [Math.round(middle - half) + 0.5, Math.round(middle + half) + 0.5]
      const [upper, lower] = [top + 13.5, top + 24.5]
      const name = fitted(
        constant ? `${label || 'value'} = ${formatQuantity(range[0], 6)} throughout` : label,
        12,
        width,
      )
      const border: Pixel[] = [
        [left, upper],
        [right, upper],
        [right, lower],
        [left, lower],
        [left, upper],
      ]
      return [
        { kind: 'ramp', from: [left, upper], to: [right, lower], map: constant ? [plain, plain] : map },
        { kind: 'lines', paths: [border], colour: palette.ink, width: 1 },
        ...ends.map((text, end): Mark => {
          const at: Pixel = [end ? right : left, top + 6]
          return {
            kind: 'text',
            role: 'end bar',
            text,
            at,
            size: 10,
            colour: palette.faint,
            anchor: end ? 'end' : 'start',
          }
        }),
        ...axisMarks({ name, from: [left, lower], to: [right, lower], range, outward: [0, 1], log }, 'bar', palette),
      ]
    },
  }
}

function keyOf(layer: Layer, frame: FigureFrame): LegendRow | undefined {
  const of = layer.label && ` of ${layer.label}`
  const rivals = frame.layers.filter(({ kind }) => kind === layer.kind).length > 1
  const stroke = rivals ? lineSample(penOf(layer, frame)) : undefined
  switch (layer.kind) {
    case 'arrows':
      return arrowKey(layer, penOf(layer, frame))
    case 'contours':
      return note(`contours${of}: ${describeLevels(levelsOf(layer))}`, 'ink', stroke)
    case 'isosurface':
      return note(`isosurface${of}: ${describeLevels(levelsOf(layer))}`, 'ink')
    case 'streamlines':
      if (layer.ends.length === 0) return note(`no streamlines${of}: nothing moves`, 'ink')
      return rivals ? note(`streamlines${of}`, 'ink', stroke) : undefined
    case 'section': {
      const axis = AXES[layer.normal.indexOf(1)]
      const side = axis ?? `(${layer.normal.map((part) => formatQuantity(part, 2)).join(', ')}) · position`
      return note(`section at ${side} = ${formatQuantity(sectionOffset(layer, frame.bounds))}`, 'ink')
    }
    default:
      return undefined
  }
}

function describeLevels(levels: readonly number[]): string {
  if (levels.length === 0) return 'none, as it is constant'
  const [first, last] = [levels[0], levels[levels.length - 1]]
  const step = (last - first) / (levels.length - 1)
  const even = levels.every((level, index) => Math.abs(level - first - index * step) <= 1e-6 * Math.abs(step))
  if (levels.length < 4 || !even || step <= 0) return levels.map((level) => formatQuantity(level)).join(', ')
  return `${formatRange(first, last).join(' to ')}, every ${formatQuantity(step)}`
}

/** A picture before a note, drawn around the given middle. */
interface Sample {
  width(projection: Projection): number
  marks(middle: Pixel, projection: Projection): Mark[]
}

function lineSample(colour: string): Sample {
  const stroke = ([x, y]: Pixel, colour: string, width: number): Mark => {
    return {
      kind: 'lines',
      paths: [
        [
          [x - 9, y],
          [x + 9, y],
        ],
      ],
      colour,
      width,
    }
  }
  return { width: () => 18, marks: (middle) => [stroke(middle, RIM_COLOUR, 3), stroke(middle, colour, 1.5)] }
}

function arrowKey(layer: LayerOf<'arrows'>, colour: string): LegendRow {
  if (layer.largest === 0) return note(`${layer.label || 'vector'} = 0 throughout`, 'ink')
  return note(`${layer.label && `${layer.label}, `}longest arrow: ${formatQuantity(layer.largest, 3)}`, 'ink', {
    width: (projection) => longestArrow(layer, projection),
    marks: ([x, y], projection) =>
      [RIM_WIDTH, 0].map((rim) => ({
        kind: 'shapes',
        paths: arrowShape(longestArrow(layer, projection), rim).map((path) => path.map(([dx, dy]) => [x + dx, y + dy])),
        colour: rim ? RIM_COLOUR : colour,
      })),
  })
}

function note(words: string, tone: 'ink' | 'warning', sample?: Sample): LegendRow {
  return {
    height: NOTE_HEIGHT,
    marks({ middle: ofPlot, top, width, fullWidth, projection, palette }) {
      const lead = sample ? sample.width(projection) + 8 : 0
      // A long note takes the whole width, and then smaller type, before it is cut.
      const middle = fitted(words, NOTE_SIZE, width - lead) === words ? ofPlot : fullWidth / 2
      const size = [NOTE_SIZE, 10].find((size) => fitted(words, size, fullWidth - lead) === words) ?? 9
      const text = fitted(words, size, fullWidth - lead)
      const y = top + NOTE_HEIGHT / 2
      const mark = { kind: 'text', role: 'note', text, size, colour: palette[tone] } as const
      if (!sample) return [{ ...mark, at: [middle, y] }]
      const left = middle - (lead + 0.88 * textWidth(text, size)) / 2
      return [...sample.marks([left + lead / 2 - 4, y], projection), { ...mark, at: [left + lead, y], anchor: 'start' }]
    },
  }
}
