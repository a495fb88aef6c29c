// Turns a figure's layers into parts, and keeps what a change of view leaves valid.
import { ColourScale, levelsOf } from '../colour-scale'
import type { ColouredLayer, FigureFrame, Layer } from '../frame'
import type { Palette } from '../marks'
import type { Projection } from '../projection'
import { arrowParts } from './arrows'
import { fog, litShell, section, shells } from './blocks'
import { dots, dotWidth } from './dots'
import { LIFTS, RIM_COLOUR, type Part } from './parts'
import { cellEdges, colouredSheet, contourSegments, type Segments } from './sheets'
import { streamHeads, streamSegments } from './streamlines'

/** For lines and arrows, in turn, so that two such layers can be told apart. All show on a pale rim. */
const PEN_COLOURS = ['#101218', '#c8102e', '#0b57d0', '#087443', '#9c27b0']
const ON_WALLS: readonly Layer['kind'][] = ['surface', 'contours', 'mesh']

/** A 3D box is drawn open toward the viewer when there is something inside it. */
export function visibleWalls({ dim, layers }: FigureFrame): 'near' | 'far' {
  return dim === 3 && layers.some(({ kind }) => !ON_WALLS.includes(kind)) ? 'far' : 'near'
}

/** The colour of a layer of lines or arrows. */
export function penOf(layer: Layer, { layers }: FigureFrame): string {
  const turn = layers.filter(({ kind }) => kind === layer.kind).indexOf(layer)
  return ('colour' in layer && layer.colour) || PEN_COLOURS[turn % PEN_COLOURS.length]
}

/** One for each figure on show. */
export class Stage {
  private kept = new Map<object, Map<string, unknown>>()
  private used = new Map<object, Map<string, unknown>>()

  parts(frame: FigureFrame, projection: Projection, palette: Palette): Part[] {
    const parts = frame.layers.flatMap((layer) => this.partsOf(layer, frame, projection, palette))
    if (visibleWalls(frame) === 'far') parts.push(farEdges(projection, palette))
    this.kept = this.used
    this.used = new Map()
    return parts.filter((part) => part.kind === 'fog' || part.indices.length > 0)
  }

  private partsOf(layer: Layer, frame: FigureFrame, projection: Projection, palette: Palette): Part[] {
    const { space } = projection
    const keep = <Made>(data: object, options: unknown[], make: () => Made): Made =>
      this.keep(data, JSON.stringify([layer.kind, frame.bounds, ...options]), make)
    const coloured = <Made>(data: object, options: unknown[], make: (scale: ColourScale) => Made): Made => {
      const scale = new ColourScale(layer as ColouredLayer)
      return keep(data, [scale.map, scale.range, scale.log, ...options], () => make(scale))
    }
    const filled = frame.layers.some((other) => 'colours' in other && other.kind !== 'volume')
    const onSurface = frame.layers.some(({ kind }) => kind === 'surface' || (kind === 'points' && frame.dim === 2))
    const pen = penOf(layer, frame)
    // With nothing behind them, plain lines take the colour of the text and need no rim.
    const ink = !filled && pen === PEN_COLOURS[0] ? palette.ink : pen
    const lines = (segments: Segments): Part[] => [
      ...(filled
        ? [{ kind: 'lines', ...segments, paint: { colour: RIM_COLOUR }, width: 2.1, lift: LIFTS.lineRim } as const]
        : []),
      { kind: 'lines', ...segments, paint: { colour: ink }, width: 1.1, lift: LIFTS.line },
    ]

    switch (layer.kind) {
      case 'surface':
        return facing(layer.sheets, frame, projection, 'all').map((sheet) =>
          coloured(sheet, [], (scale) => colouredSheet(sheet, layer.label, scale, space)),
        )
      case 'contours':
        return facing(layer.sheets, frame, projection).flatMap((sheet) =>
          lines(keep(sheet, [layer.levels], () => contourSegments(sheet, levelsOf(layer), space))),
        )
      case 'mesh':
        return facing(layer.sheets, frame, projection).map((sheet) => ({
          kind: 'lines',
          ...keep(sheet, [], () => cellEdges(sheet, layer.stride, space)),
          paint: { colour: layer.colour ?? (onSurface ? pen : palette.grid) },
          width: onSurface ? 0.6 : 1,
          lift: LIFTS.mesh,
        }))
      case 'arrows':
        return arrowParts(layer, projection, pen)
      case 'streamlines': {
        const heads = streamHeads(layer, projection, ink)
        return [...lines(keep(layer.points, [], () => streamSegments(layer, space))), ...heads.slice(filled ? 0 : 1)]
      }
      case 'section':
        return [
          coloured(layer.block, [layer.normal, layer.position], (scale) => section(layer, frame.bounds, scale, space)),
        ]
      case 'isosurface':
        return keep(layer.block, [levelsOf(layer)], () => shells(layer.block, levelsOf(layer), space)).map((shell) =>
          litShell(shell, layer.label, new ColourScale(layer), projection),
        )
      case 'volume':
        return [coloured(layer.block, [layer.opacity], (scale) => fog(layer, scale, space))]
      case 'points':
        return [
          { ...coloured(layer.values, [], (scale) => dots(layer, scale, space)), width: dotWidth(layer, projection) },
        ]
    }
  }

  private keep<Made>(data: object, key: string, make: () => Made): Made {
    const made = (this.kept.get(data)?.get(key) as Made | undefined) ?? make()
    this.used.set(data, (this.used.get(data) ?? new Map<string, unknown>()).set(key, made))
    return made
  }
}

/** The three edges that meet in the box's far corner. Unlike the outline, they lie behind what is in it. */
function farEdges({ space, toward }: Projection, { ink }: Palette): Part {
  const corner = space.extent.map((side, axis) => (toward[axis] > 0 ? -side : side) / 2)
  const ends = [0, 1, 2].flatMap((along) => corner.map((part, axis) => (axis === along ? -part : part)))
  const geometry = { positions: Float32Array.from([...corner, ...ends]), indices: Uint32Array.of(0, 1, 0, 2, 0, 3) }
  return { kind: 'lines', ...geometry, paint: { colour: ink }, width: 1, lift: LIFTS.line }
}

/** @param closed 'all' draws a closed box's far walls too, which a deformed one may show */
function facing<Sheet>(sheets: readonly Sheet[], frame: FigureFrame, { toward }: Projection, closed?: 'all'): Sheet[] {
  const open = visibleWalls(frame) === 'far'
  if (frame.dim === 2 || (closed && !open)) return [...sheets]
  return sheets.filter((_, wall) => (wall % 2 ? 1 : -1) * toward[wall >> 1] * (open ? -1 : 1) > 0)
}
